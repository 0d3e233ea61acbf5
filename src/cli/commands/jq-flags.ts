import { Option } from "commander";
import { rawFlag, valueFlags } from "./shared-flags.js";
import { isFile } from "./indent-flag.js";
import type { Subcommand } from "./subcommand.js";

const VARIABLE_FLAGS = ["--arg", "--argjson", "--slurpfile", "--rawfile"] as const;

export type VariableFlag = (typeof VARIABLE_FLAGS)[number];

export interface JqFlags {
  /** Names and values in turn, each with its flag. */
  variables?: [flag: VariableFlag, word: string][];
  fromFile?: boolean;
  nullInput?: boolean;
  rawInput?: boolean;
  slurp?: boolean;
  stream?: boolean;
  joinOutput?: boolean;
  rawOutput0?: boolean;
  asciiOutput?: boolean;
  sorted?: boolean;
  compactOutput?: boolean;
  seq?: boolean;
  unbuffered?: boolean;
  exitStatus?: boolean;
  /** `--keep-going`. The shared `keepGoing` is for bad text, and so needs a format that marks its records. */
  survivesErrors?: boolean;
}

/** `--args` and `--jsonargs` apply to the operands after them, so they become operands that no shell can pass. */
export const TEXT_FOLLOWS = "\0--args";
export const JSON_FOLLOWS = "\0--jsonargs";

/** Put before an operand such as `-.a`, which commander would take for a flag. */
export const NO_FLAG = "\0";

const RESPELLED = new Map([
  ["--args", TEXT_FOLLOWS],
  ["--jsonargs", JSON_FOLLOWS],
  // jq sorts only its output, and the shared flag would sort the input too.
  ["--sort-keys", "--sorted"],
]);

function keepGoingFlag(): Option {
  const flag = new Option("--keep-going", "report a record that fails, and go on");
  return Object.assign(flag, { attributeName: (): keyof JqFlags => "survivesErrors" });
}

/** These flags share one list, since their order counts. */
function variableFlag(flag: VariableFlag, value: string, help: string): Option {
  const option = new Option(`${flag} <name ${value}>`, help).argParser<JqFlags["variables"]>(
    (word, earlier = []) => [...earlier, [flag, word]],
  );
  return Object.assign(option, { attributeName: (): keyof JqFlags => "variables" });
}

export const JQ: Omit<Subcommand, "run"> = {
  summary: "print each output of a jq program",
  operands: ["[program]"],
  flags: () => [
    new Option("-n, --null-input", "run once on null; only input and inputs read"),
    new Option("-s, --slurp", "run once, on an array of all records"),
    new Option("-R, --raw-input", "read each line as a string; with -s, all the text"),
    new Option("-f, --from-file", "the program is in the file of that name"),
    rawFlag(),
    new Option("-j, --join-output", "as -r, with no newline after an output").helpGroup("Output:"),
    new Option("--raw-output0", "as -r, with NUL after each output").helpGroup("Output:"),
    new Option("-a, --ascii-output", "escape all but ASCII").helpGroup("Output:"),
    new Option("-S, --sorted", "sort the keys of each output").helpGroup("Output:"),
    new Option("-c, --compact-output", "print each output on one line, as is the default").helpGroup(
      "Output:",
    ),
    new Option("-C, --color-output", "as --color").implies({ color: true }).helpGroup("Output:"),
    new Option("-M, --monochrome-output", "as --no-color").implies({ color: false }).helpGroup("Output:"),
    new Option("-e, --exit-status", "exit 1 if the last output is false or null, 4 if none"),
    variableFlag("--arg", "value", "set $name to a string"),
    variableFlag("--argjson", "json", "set $name to a JSON value"),
    variableFlag("--slurpfile", "file", "set $name to an array of a file's values").helpGroup("Input:"),
    variableFlag("--rawfile", "file", "set $name to a file's text").helpGroup("Input:"),
    new Option("--args", "put the operands that follow in $ARGS.positional"),
    new Option("--jsonargs", "as --args, with JSON values").helpGroup("Input:"),
    new Option("--stream", "give the program [path, leaf] events").helpGroup("Input:"),
    new Option("--seq", "read and write texts that start with U+001E").helpGroup("Output:"),
    new Option("--unbuffered", "write each output at once").helpGroup("Output:"),
    new Option("-b, --binary", "leave line ends alone, as is the default").helpGroup("Output:"),
    keepGoingFlag(),
    ...valueFlags().filter(({ long }) => long !== "--keep-going"),
  ],
  examples: [
    "--ndjson --arg level warn 'select(.level == $level)' log.ndjson",
    "-n '[inputs.price] | add' *.json",
  ],
};

/** Respells what commander cannot parse as jq does. */
export function respellJq(args: string[]): string[] {
  const result = [...args];
  for (let index = 1; index < result.length && result[index] !== "--"; index++) {
    const [flag, name, value] = result.slice(index, index + 3);
    if (VARIABLE_FLAGS.includes(flag as VariableFlag) && value !== undefined)
      result.splice(index, 3, `${flag}=${name}`, `${flag}=${value}`);
    else if (flag === "--indent" && name === "-1" && value !== undefined && !isFile(value))
      result.splice(index, 2, "--tab");
    else if (/^-(?!\d+$)[^-a-z]/i.test(flag)) result[index] = NO_FLAG + flag;
    else result[index] = RESPELLED.get(flag) ?? flag;
  }
  return result;
}
