// Lists the public names of the released commit. The paths below are that commit's, not today's.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** The files that declare the options which an entry adds to the codec's. */
const OPTION_FILES = {
  "jsonxs/stream": "stream/options",
  "jsonxs/node": "node/open",
  "jsonxs/pointer": "query/options",
  "jsonxs/jsonpath": "query/jsonpath/index",
  "jsonxs/rpath": "query/rpath/index",
  "jsonxs/jq": "query/jq/options",
  "jsonxs/schema": "schema/json-schema",
  "jsonxs/table": "table/columns",
};
const CODE_FILES = {
  DecodeError: "src/decode/explain.ts",
  EncodeError: "src/encode/error.ts",
  QueryError: "src/query/error.ts",
  SchemaError: "src/schema/error.ts",
};

const matches = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];
const membersOf = (prototype) =>
  Object.getOwnPropertyNames(prototype).filter((name) => name !== "constructor");

function typesIn(declarations) {
  const lists = matches(declarations, /export type \{(.*?)\}/g).flatMap((list) => list.match(/\w+/g));
  return [...lists, ...matches(declarations, /(?:\btype|export interface) (\w+)(?=[,<]| [}={]| extends)/g)];
}

function optionsIn(declarations) {
  const interfaces = matches(declarations, /export interface \w+Options\b(.*?)^\}/gms);
  return matches(interfaces.join(""), /^ +(\w+)\?:/gm);
}

function readCommand(checkout, switches) {
  const help = (...args) =>
    execFileSync(process.execPath, [join(checkout, "dist/cli.js"), ...args, "--help"], { encoding: "utf8" });
  const flagsIn = (text) =>
    matches(text, /^ {2}((?:-\w, )?--[\w-]+)/gm).flatMap((flags) => flags.split(", "));
  // The help shows only one of the two flags that each of the codec's switches has.
  const withOpposite = (flag) => {
    const name = flag.replace(/^--(no-)?/, "");
    const option = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return switches.includes(option) ? [`--${name}`, `--no-${name}`] : [flag];
  };
  const subcommands = matches(help().split("Commands:")[1].split("Examples:")[0], /^ {2}(\w+)/gm);
  return Object.fromEntries([
    ["", flagsIn(help())],
    ...subcommands.map((name) => [name, name === "help" ? [] : flagsIn(help(name)).flatMap(withOpposite)]),
  ]);
}

export async function readSurface(checkout) {
  const read = (path) => readFileSync(join(checkout, path), "utf8");
  const modules = {};
  const entries = {};
  for (const [subpath, target] of Object.entries(JSON.parse(read("package.json")).exports)) {
    if (!target.types) continue;
    const entry = `jsonxs${subpath.slice(1)}`;
    const module = (modules[entry] = await import(pathToFileURL(join(checkout, target.default))));
    const classes = Object.values(module).filter((value) => String(value).startsWith("class"));
    entries[entry] = {
      exports: Object.keys(module),
      types: typesIn(read(target.types).replace(/^import .*/gm, "")),
      members: classes.flatMap(({ prototype }) => membersOf(prototype)),
      options: entry in OPTION_FILES ? optionsIn(read(`dist/types/src/${OPTION_FILES[entry]}.d.ts`)) : [],
    };
  }
  const table = read("dist/types/src/option-table.d.ts");
  entries.jsonxs.options = matches(table, /(\w+): OptionSpec</g);
  entries["jsonxs/jq"].members.push(...membersOf(Object.getPrototypeOf(modules["jsonxs/jq"].chain())));

  const codesIn = (path) => matches(read(path).match(/type \w+ErrorCode =[^;]*/)[0], /"(\w+)"/g);
  const codes = Object.fromEntries(Object.entries(CODE_FILES).map(([name, path]) => [name, codesIn(path)]));
  codes.Error = matches(read("src/gzip.ts") + read("src/node/open.ts"), /code: "(\w+)"/g);
  return { entries, codes, command: readCommand(checkout, matches(table, /(\w+): OptionSpec<boolean/g)) };
}
