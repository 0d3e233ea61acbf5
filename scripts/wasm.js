import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/** Inlines the accessors, which the compiler's own pass for size leaves as calls, and orders functions for gzip. */
function tighten(bytes) {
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
  const { error } = await asc.main(["--target", target], { stderr: process.stderr });
  if (error) throw error;
  const file = JSON.parse(readFileSync("asconfig.json", "utf8")).targets[target].outFile;
  if (target === "release") writeFileSync(file, tighten(readFileSync(file)));
  return file;
}
