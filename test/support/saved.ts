import { gzipSync } from "node:zlib";

const BOM = "\ufeff";
const utf16le = (text) => Buffer.from(text, "utf16le");
const utf32le = (text) =>
  Buffer.from(Uint32Array.from(text, (letter: string) => letter.codePointAt(0)).buffer);

/** The ways in which people's tools save a text, each a function from the text to the file's bytes. */
export const SAVED_FORMS = Object.entries({
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(BOM + text),
  "UTF-16LE": utf16le,
  "UTF-16LE with a mark": (text) => utf16le(BOM + text),
  "UTF-16BE": (text) => utf16le(text).swap16(),
  "UTF-16BE with a mark": (text) => utf16le(BOM + text).swap16(),
  "UTF-32LE": utf32le,
  "UTF-32LE with a mark": (text) => utf32le(BOM + text),
  "UTF-32BE": (text) => utf32le(text).swap32(),
  "UTF-32BE with a mark": (text) => utf32le(BOM + text).swap32(),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "blank lines": (text) => Buffer.from(`\n${text.replaceAll("\n", "\n \t\n")}\n\n`),
  "no last newline": (text) => Buffer.from(text.trimEnd()),
  "a final Ctrl-Z": (text) => Buffer.from(`${text}\x1a`),
  gzip: (text) => gzipSync(text),
  "gzip of UTF-16 with CRLF": (text) => gzipSync(utf16le(BOM + text.replaceAll("\n", "\r\n"))),
});

/** Files that are not JSON, and what the message about each must mention. */
export const NOT_JSON = [
  ["Windows-1252", Buffer.from('{"name": "Zoë"}', "latin1"), /UTF-8/],
  ["a comment", '{"a": 1 // one\n}', /relaxed/],
  ["a trailing comma", "[1, 2,]", /relaxed/],
  ["single quotes", "['a']", /single-?quote/i],
  ["a bare key", "{a: 1}", /bare-?key/i],
  ["curly quotes", "[“a”]", /curly/i],
  ["a no-break space", "[1,\u00a02]", /no-break/i],
  ["Python's NaN", "[NaN]", /non-?finite/i],
  ["Python's None", "[None]", /Python/],
  ["Python's True", "[True]", /Python/],
  ["a Markdown fence", "```json\n{}\n```\n", /Markdown/],
  ["an HTML page", "<!DOCTYPE html>\n<html></html>", /HTML/],
];
