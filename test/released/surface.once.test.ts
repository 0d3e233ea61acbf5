// Each release's recorded/surface.json lists its names. Each must still be there, and have a case in the
// folder of the release that added it.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readRecording } from "./pin.js";
import { RELEASES } from "./releases.js";

/** Codes that have no case. */
const UNPINNED_CODES = [
  // It takes 300 seconds of silence from a server.
  "ETIMEDOUT",
];

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const filesIn = (folder) => readdirSync(new URL(folder, import.meta.url));
const lacking = (names, found = []) => names.filter((name) => !found.includes(name));
const wordsUsedIn = (source) => source.replace(/^import [^;]*;|^\s*(\/\/|\/\*).*/gm, "").match(/[\w~]+/g);
const importsOf = (entry, source) => source.match(new RegExp(`^import [^;]* from "${entry}";`, "gm")) ?? [];

function casesIn(folder) {
  const files = filesIn(`${folder}/`).filter((file) => /^(?!surface).*\.test\.ts$/.test(file));
  return files.map((file) => ({
    source: read(`${folder}/${file}`),
    outcomes: readRecording(`${folder}/${file.split(".")[0]}`),
  }));
}

const surfaces = RELEASES.map(({ folder }) => readRecording(`${folder}/surface`));

describe.each(RELEASES)("$commit", (release) => {
  const position = RELEASES.indexOf(release);
  const { entries, codes, command } = surfaces[position];
  const before = surfaces[position - 1];
  const cases = casesIn(release.folder);
  const typed = filesIn(`${release.folder}/types`)
    .map((file) => read(`${release.folder}/types/${file}`))
    .join("");

  describe.each(Object.keys(entries))("%s", (entry) => {
    const added = (...kinds) =>
      kinds.flatMap((kind) => lacking(entries[entry][kind], before?.entries[entry]?.[kind]));

    it("has every released export", async () => {
      expect(lacking(entries[entry].exports, Object.keys(await import(entry)))).toEqual([]);
    });

    it("has a case for each added export, member and option", () => {
      // Getters are called by computed name, which then shows in the name of the case.
      const words = cases
        .filter(({ source }) => importsOf(entry, source).length > 0)
        .flatMap(({ source, outcomes }) => wordsUsedIn(`${source} ${Object.keys(outcomes)}`));
      expect(lacking(added("exports", "members", "options"), words)).toEqual([]);
    });

    it("has each added export and type in a program that is compiled", () => {
      expect(lacking(added("exports", "types"), importsOf(entry, typed).join().split(/\W+/))).toEqual([]);
    });
  });

  it.each(Object.keys(codes))("has a case for each added code of %s", (name) => {
    const outcomes = cases.flatMap((file) => Object.values(file.outcomes)).join();
    const shown = outcomes.matchAll(new RegExp(`\\b${name}(?: < \\w+)? \\{code: '(\\w+)'`, "g"));
    const found = Array.from(shown, ([, code]) => code);
    expect(lacking(lacking(codes[name], before?.codes[name]), [...found, ...UNPINNED_CODES])).toEqual([]);
  });

  it.each(Object.keys(command))("has a case for each added flag of jsonxs %s", (subcommand) => {
    const lines = Object.keys(readRecording(`${release.folder}/command`)).map((line) =>
      line.split(" ").slice(1),
    );
    const own = lines.filter(([first]) => (subcommand === "" ? first.startsWith("-") : first === subcommand));
    if (!before?.command[subcommand]) expect(own).not.toEqual([]);
    expect(lacking(lacking(command[subcommand], before?.command[subcommand]), own.flat())).toEqual([]);
  });
});

it("compiles those programs against the published declarations", () => {
  const compiler = ["node_modules/typescript/bin/tsc", "--project", "test/released/types"];
  const { stdout, status } = spawnSync(process.execPath, compiler, { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
