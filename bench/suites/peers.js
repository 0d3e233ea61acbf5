// Other decoders, each given the form of input that it takes, against the engine's own.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "../../dist/index.js";
import { decodingComparisons } from "../harness/decoding.js";
import { compare, effort, peer, sameValue } from "../harness/index.js";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const PERL = "Perl JSON::XS";

async function loadSimdjson() {
  // Without its add-on, the package quietly exports the engine's JSON.
  if (!existsSync(beside("../node_modules/simdjson/build/Release/simdjson.node"))) return undefined;
  try {
    const simdjson = (await peer("simdjson")).default;
    return (text) => simdjson.parse(text);
  } catch (error) {
    // Built for another version of Node.
    if (error.code === "ERR_DLOPEN_FAILED") return undefined;
    throw error;
  }
}

async function loadJsonPack() {
  const module = await peer("@jsonjoy.com/json-pack/lib/json/JsonDecoder.js");
  const decoder = module && new module.JsonDecoder();
  return decoder && ((bytes) => decoder.read(bytes));
}

function loadPerl() {
  if (spawnSync("perl", ["-MJSON::XS", "-e1"]).status !== 0) return undefined;
  const run = (input, calls = 0) =>
    JSON.parse(
      execFileSync("perl", [beside("../children/json-xs.pl"), String(calls)], { input, encoding: "utf8" }),
    );
  // Perl reads its own clock, so starting it is not counted.
  return Object.assign(run, { timer: (inputs) => run(inputs[0], inputs.length).elapsed });
}

const countValues = (value) =>
  Object.values(typeof value === "object" ? (value ?? {}) : {}).reduce(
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
    name === PERL ? result.values === countValues(document.value) : sameValue(result, document),
  effort: { rounds },
});
