import { readFileSync } from "node:fs";

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** An entry's conditions, in order. Whatever can `require` an ES module gets that, so a process has one copy. */
const conditionsOf = ({ source, bundle }) => ({
  types: { require: `./dist/${bundle}.d.cts`, default: `./dist/types/${source.replace(/\.ts$/, ".d.ts")}` },
  "module-sync": `./dist/${bundle}.js`,
  module: `./dist/${bundle}.js`,
  bun: `./dist/${bundle}.js`,
  require: `./dist/${bundle}.cjs`,
  default: `./dist/${bundle}.js`,
});

function readEntry([subpath, target]) {
  const types = target.types.default ?? target.types;
  const entry = {
    specifier: manifest.name + subpath.slice(1),
    source: types.replace("./dist/types/", "").replace(/\.d\.ts$/, ".ts"),
    bundle: target.default.replace("./dist/", "").replace(/\.js$/, ""),
  };
  const wanted = JSON.stringify(conditionsOf(entry));
  if (JSON.stringify(target) !== wanted)
    throw new Error(`in the exports of package.json, write "${subpath}": ${wanted}`);
  return entry;
}

/** The package's entries, read from its `exports`: import specifier, source file and bundle name. */
export const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(readEntry);
