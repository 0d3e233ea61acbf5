import { Option } from "commander";
import { rawFlag, valueFlags } from "../flags.js";
import type { Subcommand } from "../subcommand.js";

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export interface JqFlags {
  /** These four hold names and values in turn. */
  arg?: string[];
  argjson?: string[];
  slurpfile?: string[];
  rawfile?: string[];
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
  exitStatus?: boolean;
  /** `--keep-going`. The shared `keepGoing` is for bad text, and so needs a format that marks its records. */
  survivesErrors?: boolean;
}

/** `--args` and `--jsonargs` apply to the operands after them, so they become operands that no shell can pass. */
export const TEXT_FOLLOWS = "\0--args";
export const JSON_FOLLOWS = "\0--jsonargs";

const TAKES_TWO = ["--arg", "--argjson", "--slurpfile", "--rawfile"];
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

export const JQ: Subcommand = {
  summary: "print each output of a jq program",
  operands: ["<program>"],
  flags: () => [
    new Option("-n, --null-input", "run once on null; only input and inputs read").conflicts("slurp"),
    new Option("-s, --slurp", "run once, on an array of all records"),
    new Option("-R, --raw-input", "read each line as a string; with -s, all the text"),
    new Option("-f, --from-file", "<program> is the name of a file that holds it"),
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
    new Option("--arg <name value>", "set $name to a string").argParser(collect),
    new Option("--argjson <name json>", "set $name to a JSON value").argParser(collect),
    new Option("--slurpfile <name file>", "set $name to an array of a file's values")
      .argParser(collect)
      .helpGroup("Input:"),
    new Option("--rawfile <name file>", "set $name to a file's text").argParser(collect).helpGroup("Input:"),
    new Option("--args", "put the operands that follow in $ARGS.positional"),
    new Option("--jsonargs", "as --args, with JSON values").helpGroup("Input:"),
    new Option("--stream", "give the program [path, leaf] events").helpGroup("Input:"),
    new Option("--seq", "start each output with U+001E").helpGroup("Output:"),
    keepGoingFlag(),
    ...valueFlags().filter(({ long }) => long !== "--keep-going"),
  ],
  examples: [
    "--ndjson --arg level warn 'select(.level == $level)' log.ndjson",
    "-n '[inputs.price] | add' *.json",
  ],
  run: async (job, program) => (await import("./jq.js")).runJq(job, program),
};

/** Respells what commander cannot parse as jq does. */
export function respellJq(args: string[]): string[] {
  const result = [...args];
  for (let index = 1; index < result.length && result[index] !== "--"; index++) {
    const [flag, name, value] = result.slice(index, index + 3);
    if (TAKES_TWO.includes(flag) && value !== undefined)
      result.splice(index, 3, `${flag}=${name}`, `${flag}=${value}`);
    else result[index] = RESPELLED.get(flag) ?? flag;
  }
  return result;
}
