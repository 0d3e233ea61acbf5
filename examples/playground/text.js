// A document is a string, or a file's bytes until they are edited. These convert it, measure it and find places in it.

export const bytesOf = (content) =>
  typeof content === "string" ? new TextEncoder().encode(content) : content;

export function textOf(content) {
  if (typeof content === "string") return content;
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[content.subarray(0, 2).join()];
  return new TextDecoder(encoding).decode(content);
}

/** The index of a line and column. jsonxs counts columns in code points, and a string in UTF-16 units. */
export function indexOfPlace(text, { line, column }) {
  // A byte order mark has no column.
  let index = text.startsWith("\ufeff") ? 1 : 0;
  for (let passed = 1; passed < line; passed++) index = text.indexOf("\n", index) + 1;
  for (let passed = 1; passed < column; passed++) index += text.codePointAt(index) > 0xffff ? 2 : 1;
  return index;
}

function rangeOf(pattern, text, start) {
  pattern.lastIndex = start;
  return { start, end: start + (pattern.exec(text)?.[0].length ?? 0) };
}

/** The character at `start`, or an empty range where a line or the text ends. */
export const characterAt = (text, start) => rangeOf(/./uy, text, start);

/** The string, number or literal at `start`, or else the bracket. */
export const tokenAt = (text, start) => rangeOf(/(["'])(?:\\.|[^\\])*?\1|[\w.+-]+|./uy, text, start);

export function sizeOf(content, isCut) {
  const { length } = bytesOf(content);
  const [unit, name] = length < 1e6 ? [1e3, "KB"] : [1e6, "MB"];
  const size = length < 1e3 ? `${length} bytes` : `${(length / unit).toFixed(1)} ${name}`;
  return isCut ? `${size}; the start is shown` : size;
}
