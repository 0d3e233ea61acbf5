// npm run fuzz -- [--seconds 10] [--seed 1]
// Case n has the seed `--seed` + n. A failure prints its seed, and `--seed` with `--seconds 0` replays it.
import { fileURLToPath } from "node:url";
import { inspect, parseArgs } from "node:util";
import { build } from "esbuild";
import { createRandom } from "../../bench/harness/random.ts";
import { compileWasm } from "../../scripts/wasm.ts";
import { TARGETS } from "./targets.ts";
import type { Library, Subject } from "./target.ts";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
const { values } = parseArgs({
  options: { seconds: { type: "string", default: "10" }, seed: { type: "string", default: "1" } },
});

/** A copy of the library with its own instances of the modules of an `asconfig.json` target. */
async function load(target: "release" | "debug"): Promise<Library> {
  const wasmFiles = await compileWasm(target);
  const outfile = `build/fuzz-${target}.js`;
  await build({
    entryPoints: ["test/fuzz/subject.ts"],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    tsconfigRaw: {},
    alias: { "#wasm": "./test/fuzz/wasm-file.ts" },
    define: { WASM_FILES: JSON.stringify(wasmFiles) },
  });
  return import(`../../${outfile}`);
}

const release = await load("release");
const subjects: Subject[] = [
  { name: "js", library: release, backend: "js" },
  { name: "wasm", library: release, backend: "wasm" },
  { name: "wasm with assertions", library: await load("debug"), backend: "wasm" },
];

const targets = Object.entries(TARGETS);
const deadline = performance.now() + Number(values.seconds) * 1000;
const MOST_FAILURES = 5;
let failures = 0;
let seed = Number(values.seed);
do {
  const [name, draw] = targets[seed % targets.length];
  const { sample, check } = draw(createRandom(seed));
  try {
    await check(subjects);
  } catch (error) {
    console.error(
      `${name} failed with --seed ${seed}:`,
      inspect(sample, { maxStringLength: 300, breakLength: Infinity }),
    );
    console.error(String(error instanceof Error ? error.stack : error).slice(0, 4000));
    if (++failures === MOST_FAILURES) break;
  }
  seed++;
} while (performance.now() < deadline);
if (failures > 0) process.exit(1);
console.log(`${seed - Number(values.seed)} cases passed, over ${Object.keys(TARGETS).join(", ")}.`);
