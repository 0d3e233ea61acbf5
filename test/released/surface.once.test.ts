// recorded/surface.json lists the names of the released commit. Each must still be there, and have a case.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readRecording } from "./pin.js";

const { entries, codes, command } = readRecording("surface");

const CASE_FILES = {
  jsonxs: ["codec.test.ts", "options.test.ts"],
  "jsonxs/stream": ["stream.test.ts"],
  "jsonxs/node": ["node.test.ts"],
  "jsonxs/pointer": ["queries.test.ts"],
  "jsonxs/jsonpath": ["queries.test.ts"],
  "jsonxs/jmespath": ["queries.test.ts"],
  "jsonxs/rpath": ["queries.test.ts"],
  "jsonxs/jq": ["jq.once.test.ts", "queries.test.ts"],
  "jsonxs/schema": ["schema.test.ts"],
  "jsonxs/table": ["table.test.ts"],
};

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const filesIn = (folder) => readdirSync(new URL(folder, import.meta.url));
const recordingOf = (file) => readRecording(file.split(".")[0]);
const lacking = (names, found) => names.filter((name) => !found.includes(name));
const wordsUsedIn = (source) => source.replace(/^import [^;]*;|^\s*(\/\/|\/\*).*/gm, "").match(/\w+/g);

describe.each(Object.entries(entries))("%s", (entry, { exports, types, members, options }) => {
  it("has every released export", async () => {
    expect(lacking(exports, Object.keys(await import(entry)))).toEqual([]);
  });

  it("has a case for each export, member and option", () => {
    // Getters are called by computed name, which then shows in the name of the case.
    const words = CASE_FILES[entry].flatMap((file) =>
      wordsUsedIn(`${read(file)} ${Object.keys(recordingOf(file))}`),
    );
    expect(lacking([...exports, ...members, ...options], words)).toEqual([]);
  });

  it("has each export and type in a program that is compiled", () => {
    const source = filesIn("types")
      .map((file) => read(`types/${file}`))
      .join("");
    const imports = source.match(new RegExp(`^import [^;]* from "${entry}";`, "gm"));
    expect(lacking([...exports, ...types], imports.join().match(/\w+/g))).toEqual([]);
  });
});

it("compiles those programs against the published declarations", () => {
  const compiler = ["node_modules/typescript/bin/tsc", "--project", "test/released/types"];
  const { stdout, status } = spawnSync(process.execPath, compiler, { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

it.each(Object.entries(codes))("has a case for each code of %s", (name, released) => {
  const outcomes = Object.values(CASE_FILES)
    .flat()
    .flatMap((file) => Object.values(recordingOf(file)))
    .join();
  const found = outcomes.matchAll(new RegExp(`\\b${name}(?: < \\w+)? \\{code: '(\\w+)'`, "g"));
  expect(
    lacking(
      released,
      Array.from(found, ([, code]) => code),
    ),
  ).toEqual([]);
});

it.each(Object.entries(command))("has a case for each flag of jsonxs %s", (subcommand, flags) => {
  const lines = Object.keys(readRecording("command")).map((line) => line.split(" ").slice(1));
  const own = lines.filter(([first]) => (subcommand === "" ? first.startsWith("-") : first === subcommand));
  expect(own).not.toEqual([]);
  expect(lacking(flags, own.flat())).toEqual([]);
});
