// jq-wasm's module, and a copy of it with more memory.
import type { Jq, JqLoadOptions } from "jq-wasm";

/** The memory section of the pinned module: id, length, one memory with a maximum, 256 pages, 4,096 pages. */
const MEMORY_SECTION = [5, 6, 1, 1, 0x80, 0x02, 0x80, 0x20];
const MEMORY_SECTION_AT = 1209;

/** 32,000 pages (2 GB) from the start, as jq-wasm refuses to grow past 256 MB. Untouched pages cost nothing. */
const ROOMY_SECTION = [5, 8, 1, 1, 0x80, 0xfa, 0x01, 0x80, 0xfa, 0x01];

type Package = { loadJq(options?: JqLoadOptions): Promise<Jq> };

let imported: Package | undefined;
let binary: Uint8Array | undefined;

function fromBase64(text: string): Uint8Array {
  if (typeof Buffer === "function") return new Uint8Array(Buffer.from(text, "base64"));
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/**
 * `#jq` is the build of jq-wasm that holds its module as base64, which no bundler can lose; edge hosts get the file.
 * That build decodes as it loads, with `Uint8Array.fromBase64` if there is one, and does not export the bytes.
 * So it is lent a decoder that keeps them, which also serves an older browser and saves shipping a second copy.
 */
async function importJq(): Promise<Package> {
  const host = Uint8Array as { fromBase64?: (text: string, options?: unknown) => Uint8Array };
  const native = host.fromBase64;
  const decode = native ?? fromBase64;
  const lent = (text: string, options?: unknown): Uint8Array => {
    const bytes = decode(text, options);
    if (MEMORY_SECTION.every((byte, index) => bytes[MEMORY_SECTION_AT + index] === byte)) binary = bytes;
    return bytes;
  };
  // `Reflect` does not throw where the built-ins are frozen.
  Reflect.set(host, "fromBase64", lent);
  try {
    return await import("#jq");
  } finally {
    if (native) Reflect.set(host, "fromBase64", native);
    else if (host.fromBase64 === lent) delete host.fromBase64;
  }
}

function withMoreMemory(module: Uint8Array): Uint8Array {
  const copy = new Uint8Array(module.length - MEMORY_SECTION.length + ROOMY_SECTION.length);
  copy.set(module.subarray(0, MEMORY_SECTION_AT));
  copy.set(ROOMY_SECTION, MEMORY_SECTION_AT);
  copy.set(
    module.subarray(MEMORY_SECTION_AT + MEMORY_SECTION.length),
    MEMORY_SECTION_AT + ROOMY_SECTION.length,
  );
  return copy;
}

/** A new instance. With `isRoomy` it has 2 GB, if the host compiles modules and grants that much. */
export async function instantiate(isRoomy: boolean): Promise<Jq> {
  const { loadJq } = (imported ??= await importJq());
  if (!isRoomy || binary === undefined) return loadJq();
  return loadJq({ wasmBinary: withMoreMemory(binary) }).catch(() => loadJq());
}
