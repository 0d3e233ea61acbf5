// Other decoders, each given the form of input that it takes, against the engine's own.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { parse } from "../../dist/index.js";
import { decodingComparisons } from "../harness/decoding.ts";
import { compare, effort, peer, sameValue } from "../harness/index.ts";
import { inBench } from "../harness/places.ts";

const PERL = "Perl JSON::XS";

async function loadSimdjson() {
  // Without its add-on, the package quietly exports the engine's JSON.
  if (!existsSync(inBench("node_modules/simdjson/build/Release/simdjson.node"))) return undefined;
  try {
    const simdjson = (await import("simdjson")).default;
    return (text: unknown) => simdjson.parse(text as string);
  } catch (error) {
    // Built for another version of Node.
    if ((error as NodeJS.ErrnoException).code === "ERR_DLOPEN_FAILED") return undefined;
    throw error;
  }
}

async function loadJsonPack() {
  const module = await peer(import("@jsonjoy.com/json-pack/lib/json/JsonDecoder.js"));
  const decoder = module && new module.JsonDecoder();
  return decoder && ((bytes: unknown) => decoder.read(bytes as Uint8Array));
}

function loadPerl() {
  if (spawnSync("perl", ["-MJSON::XS", "-e1"]).status !== 0) return undefined;
  const run = (input: string | Uint8Array, calls = 0): { elapsed: number; values: number } =>
    JSON.parse(
      execFileSync("perl", [inBench("children/json-xs.pl"), String(calls)], { input, encoding: "utf8" }),
    );
  // Perl reads its own clock, so starting it is not counted.
  return Object.assign(run, {
    timer: (inputs: (string | Uint8Array)[]) => run(inputs[0], inputs.length).elapsed,
  });
}

const countValues = (value: unknown): number =>
  Object.values(typeof value === "object" ? (value ?? {}) : {}).reduce<number>(
    (sum, member) => sum + countValues(member),
    1,
  );

const [string, bytes] = decodingComparisons((input) => parse(input));
const rounds = Math.ceil(effort.rounds / 2);

await compare({
  ...string,
  title: "Peers that take a string",
  contenders: { ...string.contenders, simdjson: await loadSimdjson() },
  effort: { rounds },
});

await compare({
  ...bytes,
  title: "Peers that take bytes",
  contenders: { ...bytes.contenders, "json-pack": await loadJsonPack(), [PERL]: loadPerl() },
  check: (result, document, name) =>
    name === PERL
      ? (result as { values: number }).values === countValues(document.value)
      : sameValue(result, document),
  effort: { rounds },
});
