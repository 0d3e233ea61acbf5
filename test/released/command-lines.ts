// Each case of the command is named by its command line. Standard error is pinned only as empty or not.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { folderWith, jsonxs } from "../support/command.js";
import { pin } from "./pin.js";

/** Each flag, and after it the one that undoes it. */
export const switches = (names) =>
  names
    .split(" ")
    .map((name) => `--${name} --no-${name}`)
    .join(" ");

export const fileNamed = (name) => (_, cwd) => readFileSync(join(cwd, name), "utf8");
export const bytes = (result) => result.bytes;
export const isHelp = ({ stdout }) => stdout.includes("jsonxs");
export const colours = ({ stdout }) => [stdout.includes("\x1b["), stripVTControlCharacters(stdout)];

/**
 * Pins runs among the files. A row has a command line, whose words hold no spaces, its standard input,
 * and a function that picks what to pin of its output.
 */
export function pinCommands(recording, files, rows) {
  async function run(line, input, observe = ({ stdout }) => stdout) {
    const cwd = folderWith(files);
    const result = await jsonxs(line.split(" ").filter(Boolean), input, { cwd });
    return { status: result.status, output: observe(result, cwd), hasMessage: result.stderr !== "" };
  }
  pin(recording, Object.fromEntries(rows.map((row) => [`jsonxs ${row[0]}`, () => run(...row)])));
}
