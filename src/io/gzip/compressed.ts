const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Compressed bytes, for readers that take turns: each gives back what it did not use. */
export class Compressed {
  #unread = NO_BYTES;
  readonly #chunks: AsyncIterator<Uint8Array>;
  readonly #format: string;

  /** `format` is for messages. The caller releases `chunks`. */
  constructor(chunks: AsyncIterable<Uint8Array>, format: string) {
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.#format = format;
  }

  /** At least one byte, or `undefined` at the end. They are valid until the next call. */
  async read(): Promise<Uint8Array | undefined> {
    let bytes = this.#unread;
    this.#unread = NO_BYTES;
    while (bytes.length === 0) {
      const { done, value } = await this.#chunks.next();
      if (done) return undefined;
      bytes = value;
    }
    return bytes;
  }

  /** Gives back the end of what was read last. */
  unread(bytes: Uint8Array): void {
    this.#unread = bytes;
  }

  async isAtEnd(): Promise<boolean> {
    const bytes = await this.read();
    if (bytes !== undefined) this.unread(bytes);
    return bytes === undefined;
  }

  /** As `read`, where the data may not end. */
  async demand(): Promise<Uint8Array> {
    const bytes = await this.read();
    if (bytes === undefined) throw this.fault("unexpected end of file");
    return bytes;
  }

  async take(count: number): Promise<Uint8Array> {
    const taken = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      const bytes = await this.demand();
      const part = bytes.subarray(0, count - filled);
      taken.set(part, filled);
      filled += part.length;
      this.unread(bytes.subarray(part.length));
    }
    return taken;
  }

  /** Passes over zero bytes, and tells whether anything follows them. */
  async skipPadding(): Promise<boolean> {
    for (let bytes; (bytes = await this.read());) {
      let start = 0;
      while (start < bytes.length && bytes[start] === 0) start++;
      if (start === bytes.length) continue;
      this.unread(bytes.subarray(start));
      return true;
    }
    return false;
  }

  fault(cause: string | Error): Error {
    return compressionError(this.#format, cause);
  }
}

/** The error for data that cannot be decompressed. */
export function compressionError(format: string, cause: string | Error): Error {
  const [detail, options] = typeof cause === "string" ? [cause] : [cause.message, { cause }];
  const error = new Error(`the ${format} data is cut off or damaged (${detail})`, options);
  return Object.assign(error, { code: "INVALID_GZIP" });
}
