import { readFileSync } from "node:fs";

export interface Entry {
  specifier: string;
  source: string;
  bundle: string;
}

interface Target {
  types: { require: string; default: string };
  default: string;
}

const manifest: { name: string; exports: Record<string, Target> } = JSON.parse(
  readFileSync(new URL("../package.json", import.meta.url), "utf8"),
);

/** An entry's conditions, in order. Whatever can `require` an ES module gets that, so a process has one copy. */
const conditionsOf = ({ source, bundle }: Entry): Target & Record<string, unknown> => ({
  types: { require: `./dist/${bundle}.d.cts`, default: `./dist/types/${source.replace(/\.ts$/, ".d.ts")}` },
  "module-sync": `./dist/${bundle}.js`,
  module: `./dist/${bundle}.js`,
  bun: `./dist/${bundle}.js`,
  require: `./dist/${bundle}.cjs`,
  default: `./dist/${bundle}.js`,
});

function readEntry([subpath, target]: [string, Target]): Entry {
  const entry = {
    specifier: manifest.name + subpath.slice(1),
    source: target.types.default.replace("./dist/types/", "").replace(/\.d\.ts$/, ".ts"),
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
