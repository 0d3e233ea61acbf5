// Lists the public names of a release. It finds declarations by name, since files move between releases.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const matches = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];
const membersOf = (prototype) =>
  Object.getOwnPropertyNames(prototype).filter((name) => name !== "constructor");

function typesIn(declarations) {
  const lists = matches(declarations, /export type \{(.*?)\}/g).flatMap((list) => list.match(/\w+/g));
  return [...lists, ...matches(declarations, /(?:\btype|export interface) (\w+)(?=[,<]| [}={]| extends)/g)];
}

/** The members that the named types of options declare, without those that they inherit. */
function optionsIn(declarations, types) {
  const interfaces = Array.from(declarations.matchAll(/export interface (\w+Options)\b.*?^\}/gms));
  const own = interfaces.filter(([, name]) => types.includes(name)).map(([text]) => text);
  return matches(own.join(""), /^ +(\w+)\?:/gm);
}

function codesIn(declarations, source) {
  const unions = Array.from(declarations.matchAll(/type (\w+Error)Code =([^;]*)/g), ([, name, union]) => [
    name,
    matches(union, /"([A-Z_]+)"/g),
  ]);
  return { ...Object.fromEntries(unions), Error: matches(source, /\bcode: "([A-Z_]+)"/g) };
}

function readCommand(checkout, switches) {
  const run = (...args) =>
    execFileSync(process.execPath, [join(checkout, "dist/cli.js"), ...args], { encoding: "utf8" });
  const overview = run("--help");
  const helpFlag = run("pretty", "--help").includes("--help-all") ? "--help-all" : "--help";
  const flagsIn = (text) =>
    matches(text, /^ {2}((?:-\w, )?--[\w-]+)/gm).flatMap((flags) => flags.split(", "));
  // The help shows only one of the two flags that each of the codec's switches has.
  const withOpposite = (flag, _, flags) => {
    // Where the codec's layout does not apply, this is only the width.
    if (flag === "--indent" && !flags.includes("--indent-length")) return [flag];
    const name = flag.replace(/^--(no-)?/, "");
    const option = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return switches.includes(option) ? [`--${name}`, `--no-${name}`] : [flag];
  };
  const subcommands = matches(overview.split("Commands:")[1].split("Examples:")[0], /^ {2}(\w+)/gm);
  return Object.fromEntries([
    ["", flagsIn(overview)],
    ...subcommands.map((name) => [
      name,
      name === "help" ? [] : flagsIn(run(name, helpFlag)).flatMap(withOpposite),
    ]),
  ]);
}

export async function readSurface(checkout) {
  const read = (path) => readFileSync(join(checkout, path), "utf8");
  const readAll = (folder, ending) =>
    readdirSync(join(checkout, folder), { recursive: true })
      .filter((path) => path.endsWith(ending))
      .sort()
      .map((path) => read(join(folder, path)))
      .join("\n");
  const declarations = readAll("dist/types", ".d.ts");
  const modules = {};
  const entries = {};
  for (const [subpath, target] of Object.entries(JSON.parse(read("package.json")).exports)) {
    if (!target.types) continue;
    const entry = `jsonxs${subpath.slice(1)}`;
    const module = (modules[entry] = await import(pathToFileURL(join(checkout, target.default))));
    const classes = Object.values(module).filter((value) => String(value).startsWith("class"));
    const types = typesIn(read(target.types.default ?? target.types).replace(/^import .*/gm, ""));
    // Options that several entries share are listed under the first.
    const earlier = Object.values(entries).flatMap((other) => other.types);
    entries[entry] = {
      exports: Object.keys(module),
      types,
      members: classes.flatMap(({ prototype }) => membersOf(prototype)),
      options: optionsIn(
        declarations,
        types.filter((name) => !earlier.includes(name)),
      ),
    };
  }
  const table = readAll("dist/types", "table.d.ts");
  entries.jsonxs.options = matches(table, /(\w+): OptionSpec</g);
  entries["jsonxs/jq"].members.push(...membersOf(Object.getPrototypeOf(modules["jsonxs/jq"].chain())));

  const codes = codesIn(declarations, readAll("src", ".ts"));
  return { entries, codes, command: readCommand(checkout, matches(table, /(\w+): OptionSpec<boolean/g)) };
}
