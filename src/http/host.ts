// What a host with Node's modules adds to the web's standards. They are asked for at run time, so no bundler sees them.

export interface Inflated {
  readonly buffer: Uint8Array;
  /** `bytesWritten` counts the input that was used. */
  readonly engine: { readonly bytesWritten: number };
}

export interface Zlib {
  brotliDecompress(
    bytes: Uint8Array,
    options: { info: true; maxOutputLength?: number },
    done: (error: Error | null, result: Inflated) => void,
  ): void;
}

interface Host {
  readonly process?: { getBuiltinModule?(name: string): unknown };
  readonly Buffer?: { from(memory: ArrayBufferLike, start: number, length: number): Uint8Array };
}

export const hostZlib = (): Zlib | undefined =>
  (globalThis as Host).process?.getBuiltinModule?.("zlib") as Zlib | undefined;

/** The same memory as a `Buffer`, where there is such a class. */
export const asBuffer = (bytes: Uint8Array): Uint8Array =>
  (globalThis as Host).Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;

/** The content encodings that can be undone here. */
export const hostEncodings = (): string[] => (hostZlib() ? ["gzip", "deflate", "br"] : ["gzip", "deflate"]);
