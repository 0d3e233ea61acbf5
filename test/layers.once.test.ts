import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

const root = new URL("../", import.meta.url);

/** From the bottom up. Each match of a pattern is a unit, which may import itself and lower layers. */
const LAYERS = [
  /^assembly\/shared\/|^src\/generated\//,
  /^src\/values\//,
  /^src\/backend\//,
  /^src\/encode\//,
  /^src\/decode\//,
  /^src\/options\//,
  /^src\/io\//,
  /^src\/api\//,
  /^src\/index\.[jt]s$/,
  /^src\/query\/shared\//,
  /^src\/query\/[^/]+\//,
  /^src\/(http|edit|schema|stream|table)\//,
  /^src\/node\//,
  /^src\/cli\//,
];
/** These have inner folders, so other units import only their `index.ts`, or `internal.ts` where that is public. */
const WITH_DOORS = /^src\/(backend|encode|decode|io|api|edit|schema)\/$/;
const layerOf = (file) => LAYERS.findIndex((pattern) => pattern.test(file));
const unitOf = (file) => LAYERS[layerOf(file)].exec(file)[0];

/** Why `file` may not import `specifier`, or `undefined` if it may. */
function objection(file, specifier) {
  const layer = layerOf(file);
  if (layer < 0) return "belongs to no layer";
  if (specifier.startsWith("node:")) return layer < layerOf("src/node/") ? "needs Node" : undefined;
  if (/^jsonxs($|\/)/.test(specifier)) return "names the package itself";
  if (!specifier.startsWith(".")) {
    const isFeature = layer > layerOf("src/index.ts");
    const isLoader =
      unitOf(file) === "src/backend/" && ["#wasm", "@assemblyscript/loader"].includes(specifier);
    return isFeature || isLoader ? undefined : "adds a dependency to the root entry";
  }
  const target = posix.join(posix.dirname(file), specifier);
  if (layerOf(target) < 0) return "leaves the layers";
  if (layerOf(target) > layer) return "points up";
  const unit = unitOf(target);
  if (unit === unitOf(file)) return undefined;
  if (layerOf(target) === layer) return "points sideways";
  return WITH_DOORS.test(unit) && !/^(index|internal)\.js$/.test(target.slice(unit.length))
    ? "passes by the door"
    : undefined;
}

const sourceFiles = readdirSync(new URL("src", root), { recursive: true })
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts"));
const codeOf = (file) => readFileSync(new URL(file, root), "utf8").replace(/^\s*(\/\/|\/?\*).*$/gm, "");

function importsOf(file) {
  const pattern = /(?:^(?:import|export)\b[^;"=]*?\bfrom |^import |\bimport\()"([^"]+)"/gm;
  return Array.from(codeOf(file).matchAll(pattern), (match) => match[1]);
}

it("imports point down the layers", () => {
  const imports = sourceFiles.flatMap((file) => importsOf(file).map((specifier) => [file, specifier]));
  expect(imports).toContainEqual(["src/backend/instance.ts", "#wasm"]);
  const faults = imports.map(([file, specifier]) => [file, specifier, objection(file, specifier)]);
  expect(faults.filter(([, , reason]) => reason).map((fault) => fault.join(": "))).toEqual([]);
});

/** A circle that passes through `path`'s last file. `cleared` holds the files known to lead into none. */
function findCircle(importsByFile, path, cleared = new Set()) {
  const file = path.at(-1);
  if (path.indexOf(file) < path.length - 1) return path.slice(path.indexOf(file));
  if (cleared.has(file)) return undefined;
  for (const target of importsByFile(file)) {
    const circle = findCircle(importsByFile, [...path, target], cleared);
    if (circle) return circle;
  }
  cleared.add(file);
  return undefined;
}

it("no import goes round in a circle, even for a type", () => {
  const made = { a: ["b", "d"], b: ["c"], c: ["b"], d: [] };
  expect(findCircle((file) => made[file], ["a"])).toEqual(["b", "c", "b"]);

  const targetsOf = (file) =>
    importsOf(file)
      .filter((specifier) => specifier.startsWith("."))
      .map((specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts"))
      .filter((target) => sourceFiles.includes(target));
  const cleared = new Set();
  const circles = sourceFiles.flatMap((file) => findCircle(targetsOf, [file], cleared)?.join(" > ") ?? []);
  expect([...new Set(circles)]).toEqual([]);
});

it.each([
  ["src/decode/a.ts", "../options/settings.js", "points up"],
  ["src/stream/a.ts", "../table/index.js", "points sideways"],
  ["src/query/jq/a.ts", "../jsonpath/a.js", "points sideways"],
  ["src/api/a.ts", "../decode/scan/scan.js", "passes by the door"],
  ["src/stream/a.ts", "node:fs", "needs Node"],
  ["src/api/a.ts", "commander", "adds a dependency to the root entry"],
  ["src/backend/a.ts", "../../assembly/index.js", "leaves the layers"],
  ["src/loose.ts", "./b.js", "belongs to no layer"],
  ["src/query/jq/a.ts", "../shared/error.js", undefined],
])("%s importing %s: %s", (file, specifier, reason) => {
  expect(objection(file, specifier)).toBe(reason);
});
