import {
  isDate,
  isDuration,
  isEmail,
  isHostname,
  isIPv4,
  isIPv6,
  isIri,
  isIriReference,
  isJsonPointer,
  isRegex,
  isRelativeJsonPointer,
  isTime,
  isUri,
  isUriReference,
  isUriTemplate,
  isUuid,
} from "@hyperjump/json-schema-formats";
import idn from "idn-hostname";
import type { Version } from "./drafts.js";

type FormatCheck = (text: string) => boolean;

const MINUTES_IN_DAY = 24 * 60;

/** For the checks that refuse some texts by throwing. */
function refusingOnThrow(check: FormatCheck): FormatCheck {
  return (text) => {
    try {
      return check(text);
    } catch {
      return false;
    }
  };
}

const minutesOf = (clock: string): number => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3, 5));

/** The library's `isTime` has no second 60, which RFC 3339 allows in the last minute of a day in UTC. */
function isTimeOrLeapSecond(text: string): boolean {
  if (!text.startsWith(":60", 5)) return isTime(text);
  if (!isTime(text.replace(":60", ":59"))) return false;
  const offset = /z$/i.test(text) ? 0 : minutesOf(text.slice(-5));
  const utc = minutesOf(text) + (text.at(-6) === "-" ? offset : -offset);
  return (utc + 1) % MINUTES_IN_DAY === 0;
}

/** The library's own goes by a list of past leap seconds, so it would refuse the next one. */
function isDateTime(text: string): boolean {
  return (
    (text[10] === "T" || text[10] === "t") && isDate(text.slice(0, 10)) && isTimeOrLeapSecond(text.slice(11))
  );
}

/** Straight from `idn-hostname`, since the library's `isIdn` writes each refusal to the console. */
const isIdnHostname = refusingOnThrow(
  (text) => !/[.\u3002\uff0e\uff61]$/.test(text) && idn.isIdnHostname(text),
);

/** From draft 7 on, a label in Punycode must stand for a valid international one. */
function isHostnameWithPunycode(text: string): boolean {
  return isHostname(text) && (!/(?:^|\.)xn--/i.test(text) || isIdnHostname(text));
}

/** RFC 5321 lets the numbers of an IPv4 address start with zeros, which the library refuses. */
const isMailbox = refusingOnThrow((text) =>
  isEmail(
    text.replace(/(?<=[[:])\d{1,3}(?:\.\d{1,3}){3}(?=\]$)/, (address) =>
      address.split(".").map(Number).join("."),
    ),
  ),
);

/**
 * RFC 6531 lets any character beyond ASCII stand where a letter may, though not after a backslash. The library's
 * `isIdnEmail` takes exponential time on a run of them.
 */
function isIdnMailbox(text: string): boolean {
  const at = text.lastIndexOf("@");
  if (at < 0 || !text.isWellFormed()) return false;
  const local = text.slice(0, at).replace(/(\\.)|\P{ASCII}/gu, (_, pair?: string) => pair ?? "a");
  const domain = text.slice(at + 1);
  if (domain.startsWith("[")) return isMailbox(`${local}@${domain}`);
  return isMailbox(`${local}@a`) && isIdnHostname(domain);
}

/** The library throws at a host of the form `IPvFuture`, which is valid wherever an IPv6 address is. */
function withFutureHosts(check: FormatCheck): FormatCheck {
  return (text) =>
    check(text.includes("[") ? text.replace(/\[v[\da-f]+\.[\w.~!$&'()*+,;=:-]+\]/i, "[::]") : text);
}

/**
 * No draft defines `url`. Here it is `http` or `https` with a host, in the characters of a URI. Where each may stand
 * is left open, since addresses in use have such things as `?a[1]=2` and a second `#`.
 */
function isWebUrl(text: string): boolean {
  return /^https?:\/\/(?![/?#])[\w.~:/?#[\]@!$&'()*+,;=%-]+$/i.test(text) && !/%(?![\da-f]{2}|$)/i.test(text);
}

const FORMATS: ReadonlyMap<string, FormatCheck> = new Map(
  Object.entries({
    date: isDate,
    time: isTimeOrLeapSecond,
    "date-time": isDateTime,
    duration: isDuration,
    email: isMailbox,
    "idn-email": isIdnMailbox,
    hostname: isHostnameWithPunycode,
    "idn-hostname": isIdnHostname,
    ipv4: isIPv4,
    ipv6: isIPv6,
    uri: withFutureHosts(isUri),
    "uri-reference": withFutureHosts(isUriReference),
    "uri-template": isUriTemplate,
    iri: withFutureHosts(isIri),
    "iri-reference": withFutureHosts(isIriReference),
    url: isWebUrl,
    uuid: isUuid,
    "json-pointer": isJsonPointer,
    "relative-json-pointer": isRelativeJsonPointer,
    regex: isRegex,
  }),
);

/** The test for a `format`, or `undefined` if it is unknown. Every draft knows the same names. */
export function formatCheck(name: string, version: Version): FormatCheck | undefined {
  return name === "hostname" && version < 7 ? isHostname : FORMATS.get(name);
}
