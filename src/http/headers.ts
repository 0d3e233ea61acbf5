// What the headers say about a body.
import { quote } from "../values/describe.js";
import { BodyError } from "./error.js";

const JSON_TYPE = /^\s*(application\/json|[\w.+-]+\/[\w!#$&^.+-]+\+json)\s*(;|$)/i;
/** A quoted value may hold what looks like another parameter. */
const PARAMETER = /;\s*([^\s;="]+)=(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g;

/** The decoder tells these apart by the first bytes. */
const UNICODE = /^utf-?(8|(16|32)([bl]e)?)$/i;
/** Some clients name one of these by default. They agree with UTF-8 as far as ASCII goes. */
const EXTENDS_ASCII = /^((us-)?ascii|iso-8859-\d+|latin-?1|windows-125\d)$/i;

export const isJsonType = (contentType: string): boolean =>
  contentType === "application/json" || JSON_TYPE.test(contentType);

/** `text/plain`, `text/*` or `application/*+json`. The part before the slash may be a star too. */
const TYPE_PATTERN = /^(\*|[\w.+-]+)\/(\*|(\*\+)?[\w!#$&^.+-]+)$/;

export const isTypePattern = (value: unknown): boolean =>
  typeof value === "string" && TYPE_PATTERN.test(value);

function fitsPattern(contentType: string, pattern: string): boolean {
  if (pattern === "*/*") return true;
  const [, type, subtype] = /^\s*([^\s/;,]+)\/([^\s/;,]+)\s*(;|$)/.exec(contentType.toLowerCase()) ?? [];
  const [wanted, wantedSubtype] = pattern.toLowerCase().split("/");
  if (type === undefined || (wanted !== "*" && wanted !== type)) return false;
  return wantedSubtype[0] === "*" ? subtype.endsWith(wantedSubtype.slice(1)) : subtype === wantedSubtype;
}

/** Whether it is one of `types`, or a JSON type if there is no such list. */
export function isAllowedType(contentType: string, types: readonly string[] | undefined): boolean {
  return types === undefined ? isJsonType(contentType) : fitsAny(contentType, types);
}

/** Apart, so that the usual request makes no closure. */
const fitsAny = (contentType: string, types: readonly string[]): boolean =>
  types.some((pattern) => fitsPattern(contentType, pattern));

export function wrongType(contentType: string, types: readonly string[] = ["application/json"]): BodyError {
  const found = contentType === "" ? "none" : quote(contentType);
  return new BodyError(
    415,
    "CONTENT_TYPE",
    `expected the content type ${types.join(" or ")}, found ${found}`,
  );
}

/** Refuses bytes that would mean something else in the charset that they are said to have. */
export function checkCharset(contentType: string, bytes: Uint8Array): void {
  if (!contentType.includes(";") || contentType === "application/json; charset=utf-8") return;
  for (const [, name, quoted, bare] of contentType.matchAll(PARAMETER)) {
    const charset = quoted ?? bare;
    if (name.toLowerCase() !== "charset" || charset === "" || UNICODE.test(charset)) continue;
    if (EXTENDS_ASCII.test(charset) && bytes.every((byte) => byte < 0x80)) continue;
    throw new BodyError(415, "CONTENT_TYPE", `expected the charset utf-8, found ${quote(charset)}`);
  }
}
