import { readFileSync, writeFileSync } from "node:fs";
import { whenChanged } from "./cache.js";

/** Inlines the accessors, which the compiler's own pass for size leaves as calls, and orders functions for gzip. */
async function tighten(bytes) {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = binaryen.readBinaryWithFeatures(bytes, binaryen.Features.All);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  binaryen.setAlwaysInlineMaxSize(14);
  binaryen.setOneCallerInlineMaxSize(1000);
  binaryen.setLowMemoryUnused(true);
  binaryen.setDebugInfo(false);
  module.optimize();
  module.runPasses(["reorder-functions-by-name"]);
  return module.emitBinary();
}

/** Compiles a target of asconfig.json, and gives the name of its file. */
export async function compileWasm(target) {
  const file = JSON.parse(readFileSync("asconfig.json", "utf8")).targets[target].outFile;
  await whenChanged(
    `wasm-${target}`,
    { inputs: ["assembly", "asconfig.json"], outputs: () => [file] },
    async () => {
      // Loading the compiler takes longer than a whole build that has nothing to do.
      const { default: asc } = await import("assemblyscript/asc");
      const { error } = await asc.main(["--target", target], { stderr: process.stderr });
      if (error) throw error;
      if (target === "release") writeFileSync(file, await tighten(readFileSync(file)));
    },
  );
  return file;
}
