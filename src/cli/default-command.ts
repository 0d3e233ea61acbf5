// The subcommand that a command line without one stands for.
import { isFile } from "./indent-flag.js";

const OWN_FLAG = /^-([hV]|-help|-version)$/;
const ONLY_OF_PRETTY = /^(-w|--write|--check|--keep-comments)$/;
const ONLY_OF_CONVERT = /^(-[fetv]|--(from|eval|to|verbose)(=|$))/;

/** A missing `data.json` is still a file, while `prety` is a misspelt subcommand. */
const namesFile = (word: string): boolean => /[./\\]/.test(word) || isFile(word);

/** Flags before any file are those of `json_xs`, unless they show the habits of a formatter. */
function asksForLayout(args: string[]): boolean {
  if (args.some((word) => ONLY_OF_CONVERT.test(word))) return false;
  const setsLayout = (word: string, at: number): boolean =>
    /^--(tab$|sort-keys$|indent=)/.test(word) ||
    (word === "--indent" && /^\d+$/.test(args[at + 1]) && !isFile(args[at + 1]));
  return args.some((word) => ONLY_OF_PRETTY.test(word)) || (args.some(setsLayout) && args.some(isFile));
}

/** For arguments that do not start with a subcommand. `undefined` leaves them to commander. */
export function defaultCommand(args: string[], isPiped: boolean): string | undefined {
  if (args.length === 0) return isPiped ? "convert" : undefined;
  if (OWN_FLAG.test(args[0])) return undefined;
  if (args[0].startsWith("-")) return asksForLayout(args) ? "pretty" : "convert";
  return namesFile(args[0]) ? "pretty" : undefined;
}
