const utf8 = new TextDecoder();

/**
 * One input of a benchmark: `name`, `group`, `bytes`, and on first use `text` and `value`.
 * `fresh`, where given, makes a document of the same size and form that no contender has seen.
 */
export function createDocument(name, content, { group = "generated", fresh } = {}) {
  const view = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const bytes = globalThis.Buffer?.from(view.buffer, view.byteOffset, view.byteLength) ?? view;
  let text;
  let value;
  return {
    name,
    group,
    fresh,
    bytes,
    // Decoding gives a flat string. A rope would charge its flattening to the first contender.
    get text() {
      return (text ??= utf8.decode(bytes));
    },
    get value() {
      return (value ??= JSON.parse(this.text));
    },
  };
}
