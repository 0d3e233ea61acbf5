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

export function checkType(contentType: string): void {
  if (isJsonType(contentType)) return;
  const found = contentType === "" ? "none" : quote(contentType);
  throw new BodyError(415, "CONTENT_TYPE", `expected the content type application/json, found ${found}`);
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

/** Whether a `Content-Encoding` means gzip. Refuses any other compression. */
export function isGzip(contentEncoding: string): boolean {
  if (contentEncoding === "" || /^\s*(identity\s*)?$/i.test(contentEncoding)) return false;
  if (/^\s*(x-)?gzip\s*$/i.test(contentEncoding)) return true;
  const message = `expected the content encoding gzip or none, found ${quote(contentEncoding)}`;
  throw new BodyError(415, "CONTENT_ENCODING", message);
}
