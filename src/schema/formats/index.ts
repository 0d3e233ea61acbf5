// The checks behind `format`.
import type { Version } from "../load/drafts.js";
import { isIdnHostname } from "./idn.js";
import { library } from "./library.js";

type FormatCheck = (text: string) => boolean;

const MINUTES_IN_DAY = 24 * 60;

const minutesOf = (clock: string): number => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3, 5));

/** The library's `isTime` has no second 60, which RFC 3339 allows in the last minute of a day in UTC. */
function isTimeOrLeapSecond(text: string): boolean {
  if (!text.startsWith(":60", 5)) return library().isTime(text);
  if (!library().isTime(text.replace(":60", ":59"))) return false;
  const offset = /z$/i.test(text) ? 0 : minutesOf(text.slice(-5));
  const utc = minutesOf(text) + (text.at(-6) === "-" ? offset : -offset);
  return (utc + 1) % MINUTES_IN_DAY === 0;
}

/** The library's own goes by a list of past leap seconds, so it would refuse the next one. */
function isDateTime(text: string): boolean {
  return (
    (text[10] === "T" || text[10] === "t") &&
    library().isDate(text.slice(0, 10)) &&
    isTimeOrLeapSecond(text.slice(11))
  );
}

/** From draft 7 on, a label in Punycode must stand for a valid international one. */
function isHostnameWithPunycode(text: string): boolean {
  return library().isHostname(text) && (!/(?:^|\.)xn--/i.test(text) || isIdnHostname(text));
}

/** RFC 5321 lets the numbers of an IPv4 address start with zeros, which the library refuses. */
function isMailbox(text: string): boolean {
  const unpadded = text.replace(/(?<=[[:])\d{1,3}(?:\.\d{1,3}){3}(?=\]$)/, (address) =>
    address.split(".").map(Number).join("."),
  );
  try {
    return library().isEmail(unpadded);
  } catch {
    // It throws at an address of an unknown kind.
    return false;
  }
}

/**
 * RFC 6531 lets any character beyond ASCII stand where a letter may, though not after a backslash. The library's
 * `isIdnEmail` takes exponential time on a run of them.
 */
function isIdnMailbox(text: string): boolean {
  const at = text.lastIndexOf("@");
  if (at < 0 || !text.isWellFormed()) return false;
  const local = text.slice(0, at).replace(/(\\.)|[^\0-\x7f]/gu, (_, pair?: string) => pair ?? "a");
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

function listFormats(): ReadonlyMap<string, FormatCheck> {
  const checks = library();
  return new Map(
    Object.entries({
      date: checks.isDate,
      time: isTimeOrLeapSecond,
      "date-time": isDateTime,
      duration: checks.isDuration,
      email: isMailbox,
      "idn-email": isIdnMailbox,
      hostname: isHostnameWithPunycode,
      "idn-hostname": isIdnHostname,
      ipv4: checks.isIPv4,
      ipv6: checks.isIPv6,
      uri: withFutureHosts(checks.isUri),
      "uri-reference": withFutureHosts(checks.isUriReference),
      "uri-template": checks.isUriTemplate,
      iri: withFutureHosts(checks.isIri),
      "iri-reference": withFutureHosts(checks.isIriReference),
      url: isWebUrl,
      uuid: checks.isUuid,
      "json-pointer": checks.isJsonPointer,
      "relative-json-pointer": checks.isRelativeJsonPointer,
      regex: checks.isRegex,
    }),
  );
}

let formats: ReadonlyMap<string, FormatCheck> | undefined;

/** The test for a `format`, or `undefined` if it is unknown. Every draft knows the same names. */
export function formatCheck(name: string, version: Version): FormatCheck | undefined {
  return name === "hostname" && version < 7 ? library().isHostname : (formats ??= listFormats()).get(name);
}
