import { Option } from "commander";
import { rawFlag, valueFlags } from "../flags.js";
import type { Subcommand } from "../subcommand.js";

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const JQ: Subcommand = {
  summary: "print each output of a jq program",
  operands: ["<program>"],
  flags: () => [
    rawFlag(),
    new Option("--arg <name value>", "set $name to a string").argParser(collect),
    new Option("--argjson <name json>", "set $name to a JSON value").argParser(collect),
    new Option("-n, --null-input", "read nothing, and run once on null").conflicts("slurp"),
    new Option("-s, --slurp", "run once, on an array of all records"),
    new Option("-S, --sorted", "sort the keys of each output"),
    new Option("-c, --compact-output", "print each output on one line, as is the default"),
    new Option("--stream", "give the program [path, leaf] events"),
    new Option("--seq", "start each output with U+001E"),
    ...valueFlags(),
  ],
  examples: ["--ndjson --arg level warn 'select(.level == $level)' log.ndjson"],
  run: async (job, program) => (await import("./jq.js")).runJq(job, program),
};

/** Respells the flags that take two values as commander needs. */
export function respellJq(args: string[]): string[] {
  const result = [...args];
  for (let index = 1; index < result.length - 2 && result[index] !== "--"; index++) {
    const [flag, name, value] = result.slice(index);
    if (flag === "--arg" || flag === "--argjson")
      result.splice(index, 3, `${flag}=${name}`, `${flag}=${value}`);
  }
  return result;
}
