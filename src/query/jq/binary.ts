// Loads jq on first use. `#jq` is embedded.ts, or on edge hosts imported.ts.
import type { Jq } from "jq-wasm";
import { withMoreMemory } from "./memory-section.js";

/** A new instance. With `isRoomy` it has 2 GB, if the host compiles modules and grants that much. */
export async function instantiate(isRoomy: boolean): Promise<Jq> {
  const { loadJq, wasmBinary } = await import("#jq");
  if (!isRoomy || wasmBinary === undefined) return loadJq({ wasmBinary });
  return loadJq({ wasmBinary: withMoreMemory(wasmBinary) }).catch(() => loadJq({ wasmBinary }));
}
