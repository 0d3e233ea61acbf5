// The flags that follow from the table of options, and those that several subcommands share.
import { InvalidArgumentError, Option } from "commander";
import { OPTION_HELP } from "../../generated/option-help.js";
import type { OptionSpec } from "../../options/specs.js";
import { COMMON_OPTIONS, DECODE_OPTIONS, ENCODE_OPTIONS, LAYOUT_OPTIONS } from "../../options/table.js";
import { OPTIONS, type Options } from "../../options/settings.js";
import { findPointerFault, splitPointer } from "../../values/pointer.js";

/** What every subcommand may be given. */
export interface Flags extends Omit<Options, "indent"> {
  indent?: boolean | number;
  tab?: boolean;
  sortKeys?: boolean;
  ndjson?: boolean;
  format?: "json" | "ndjson" | "seq" | "values";
  from?: string;
  path?: string[];
  limit?: number;
  keepGoing?: boolean;
  rawOutput?: boolean;
  color?: boolean;
  write?: boolean;
  check?: boolean;
  keepComments?: boolean;
  /** No flag, but set by a subcommand: see `Job.acceptingComments`. */
  acceptsComments?: boolean;
}

export const flagOf = (name: string): string => "--" + name.replace(/[A-Z]/g, "-$&").toLowerCase();

function integerParser({
  accepts,
  expected,
}: Pick<OptionSpec, "accepts" | "expected">): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && accepts(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

function parsePointer(text: string): string[] {
  if (findPointerFault(text) < 0) return splitPointer(text);
  throw new InvalidArgumentError('Expected a JSON Pointer such as "/items/*".');
}

const parseWidth = integerParser({
  accepts: (width): width is number => Number(width) <= 10,
  expected: "an integer from 0 to 10",
});

/** A bare `--indent` comes with an empty value: see `respellIndent`. */
export const indentFlag = (): Option =>
  new Option("--indent [n]", "indent, by n spaces if n is given").argParser(
    (text) => text === "" || parseWidth(text),
  );

function flagsOfOption(name: string, spec: OptionSpec): Option[] {
  const flag = flagOf(name);
  const help = OPTION_HELP[name];
  // The command always writes UTF-8.
  if (spec.kind === "code" || name === "utf8") return [];
  if (spec.kind === "integer") return [new Option(`${flag} <n>`, help).argParser(integerParser(spec))];
  if (spec.kind === "choice") return [new Option(`${flag} <choice>`, help).choices(spec.choices!)];
  return [
    name === "indent" ? indentFlag() : new Option(flag, help).hideHelp(spec.initial === true),
    new Option(flag.replace("--", "--no-"), `the opposite of ${flag}`).hideHelp(spec.initial !== true),
  ];
}

const inGroup = (title: string, flags: Option[]): Option[] => flags.map((flag) => flag.helpGroup(title));

const flagsOfTable = (table: Record<string, OptionSpec>): Option[] =>
  Object.entries(table).flatMap(([name, spec]) => flagsOfOption(name, spec));

export function readingFlags(): Option[] {
  return inGroup("Input:", flagsOfTable({ ...DECODE_OPTIONS, ...COMMON_OPTIONS }));
}

export function formatFlags(): Option[] {
  return inGroup("Input:", [
    new Option("--ndjson", "read a record from each line").conflicts("format"),
    new Option("--format <format>", "what a file holds").choices(["json", "ndjson", "seq", "values"]),
  ]);
}

export function inputFlags(): Option[] {
  const count = { accepts: OPTIONS.maxSize.accepts, expected: "an integer from 0 up" };
  return inGroup("Input:", [
    ...formatFlags(),
    new Option("--limit <n>", "stop after this many records of each file").argParser(integerParser(count)),
    ...readingFlags(),
  ]);
}

/** For the subcommands that decode records. */
function recordFlags(): Option[] {
  return inGroup("Input:", [
    new Option("--path <pointer>", "take each match as a record; * is any member").argParser(parsePointer),
    new Option("--keep-going", "report a bad NDJSON or seq record and go on"),
  ]);
}

export function outputFlags(
  options: Record<string, OptionSpec> = { ...LAYOUT_OPTIONS, ...ENCODE_OPTIONS },
): Option[] {
  return inGroup("Output:", [
    new Option("--tab", "indent with tabs"),
    new Option("--sort-keys", "sort each object's keys"),
    new Option("--color", "colour the output even if it is not a terminal"),
    new Option("--no-color", "never colour the output"),
    ...flagsOfTable(options),
  ]);
}

function optionsOfFlag([name, value]: [string, unknown]): [string, unknown][] {
  if (name === "tab") return [["space", "\t"]];
  if (name === "sortKeys") return [["canonical", true]];
  if (name === "indent" && value === 0) return Object.entries({ pretty: false, space: 0 });
  if (name === "indent" && typeof value === "number") return [["space", value]];
  return Object.hasOwn(OPTIONS, name) ? [[name, value]] : [];
}

/** The options of the codec among the flags, in the order in which they were given. */
export function optionsOf(flags: Flags): Options {
  return Object.fromEntries(Object.entries(flags).flatMap(optionsOfFlag));
}

export const valueFlags = (): Option[] => [...recordFlags(), ...inputFlags(), ...outputFlags()];
export const rawFlag = (): Option =>
  new Option("-r, --raw-output", "print strings without quotes or escapes");
