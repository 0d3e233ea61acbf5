const utf8 = new TextDecoder();

/** One input of a benchmark. `text` and `value` are made on first use. */
export interface Document {
  name: string;
  group: string;
  bytes: Uint8Array;
  readonly text: string;
  readonly value: unknown;
  /** Makes a document of the same size and form that no contender has seen. */
  fresh?: () => Document;
}

export function createDocument(
  name: string,
  content: string | Uint8Array,
  { group = "generated", fresh }: Partial<Pick<Document, "group" | "fresh">> = {},
): Document {
  const view = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const bytes = globalThis.Buffer?.from(view.buffer, view.byteOffset, view.byteLength) ?? view;
  let text: string | undefined;
  let value: unknown;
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
