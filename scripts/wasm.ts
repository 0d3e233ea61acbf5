import { readFileSync, writeFileSync } from "node:fs";
import { whenChanged } from "./cache.ts";

type Target = "debug" | "release";

/**
 * The modules, with their flags. They share one memory, so each has its own range for static data, below
 * `Region.Registers`. The compiler fails if the data outgrows it.
 */
const MODULES: Record<string, string[]> = {
  scanner: ["--lowMemoryLimit", `${0x3800}`],
  writer: ["--memoryBase", `${0x3800}`, "--lowMemoryLimit", `${0x4000}`],
};

/** Inlines the accessors, which the compiler's own pass for size leaves as calls, and orders functions for gzip. */
async function tighten(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = binaryen.readBinaryWithFeatures(bytes, binaryen.Features.All);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  binaryen.setAlwaysInlineMaxSize(14);
  // V8 optimizes a function the sooner the longer it is: the grammar in one piece would cost a young server 10 ms.
  binaryen.setOneCallerInlineMaxSize(name === "scanner" ? 400 : 1000);
  binaryen.setLowMemoryUnused(true);
  binaryen.setDebugInfo(false);
  module.optimize();
  module.runPasses(["reorder-functions-by-name"]);
  return module.emitBinary();
}

async function compile(name: string, target: Target, file: string): Promise<void> {
  // Loading the compiler takes longer than a whole build that has nothing to do.
  const { default: asc } = await import("assemblyscript/asc");
  const args = [`assembly/${name}/index.ts`, "--target", target, "--outFile", file, ...MODULES[name]];
  const { error } = await asc.main(args, { stderr: process.stderr });
  if (error) throw error;
  if (target === "release") writeFileSync(file, await tighten(name, readFileSync(file)));
}

/** Compiles each module for a target of asconfig.json, and gives their files by name. */
export async function compileWasm(target: Target): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  for (const name of Object.keys(MODULES)) {
    const file = (files[name] = `build/${name}.${target}.wasm`);
    const inputs = ["assembly", "asconfig.json", "scripts/wasm.ts"];
    await whenChanged(`${name}.${target}`, { inputs, outputs: () => [file] }, () =>
      compile(name, target, file),
    );
  }
  return files;
}
