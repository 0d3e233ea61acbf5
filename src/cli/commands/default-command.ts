// The subcommand that a command line without one stands for.
import type { Option } from "commander";
import { isFile, respellIndent, sortWords } from "./indent-flag.js";

const OWN_FLAG = /^-([hV]|-help|-version)$/;

/** A missing `data.json` is still a file, while `prety` is a misspelt subcommand. */
const namesFile = (word: string): boolean => /[./\\]/.test(word) || isFile(word);

/** A value, or more letters, may be joined to the flag. */
const isAmong = (word: string, options: Option[]): boolean =>
  options.some(({ long, short }) => word.split("=")[0] === long || word.slice(0, 2) === short);

/**
 * For arguments that do not start with a subcommand. `undefined` leaves them to commander.
 * A flag that only one of the two has decides, and otherwise whether a file is named. Their order does not count.
 */
export function defaultCommand(
  args: string[],
  isPiped: boolean,
  ofPretty: Option[],
  ofConvert: Option[],
): string | undefined {
  if (args.length === 0) return isPiped ? "convert" : undefined;
  if (OWN_FLAG.test(args[0]) || !(args[0].startsWith("-") || namesFile(args[0]))) return undefined;
  const options = [...ofPretty, ...ofConvert];
  const words = respellIndent(args, options, false);
  const { flags, operands } = sortWords(words, options);
  const needs = (own: Option[], other: Option[]): boolean =>
    flags.some((at) => isAmong(words[at], own) && !isAmong(words[at], other));
  if (needs(ofConvert, ofPretty)) return "convert";
  const hasFile = operands.some(
    (at) => words[at] !== "-" && !(flags.includes(at - 1) && words[at - 1] === "--indent"),
  );
  return hasFile || needs(ofPretty, ofConvert) ? "pretty" : "convert";
}
