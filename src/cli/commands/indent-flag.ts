// `--indent` takes the number after it, unless that word is a file or a query.
import { statSync } from "node:fs";
import type { Option } from "commander";

const isNumber = (word = ""): boolean => /^\d+$/.test(word);

/** Whether the word names something that can be read as a file. */
export function isFile(word: string): boolean {
  try {
    return !statSync(word).isDirectory();
  } catch {
    return false;
  }
}

/** The indices of a subcommand's flags and of its operands, without the flags' values. */
export function sortWords(
  words: string[],
  options: readonly Option[],
): { flags: number[]; operands: number[] } {
  const flags: number[] = [];
  const operands: number[] = [];
  let hasEnded = false;
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (hasEnded || !/^-./.test(word)) operands.push(at);
    else if (word === "--") hasEnded = true;
    else {
      flags.push(at);
      if (options.some(({ long, short, required }) => required && (word === long || word === short))) at++;
    }
  }
  return { flags, operands };
}

/** Gives each `--indent` its number, or else an empty value so that commander leaves the next word alone. */
export function respellIndent(words: string[], options: readonly Option[], takesQuery: boolean): string[] {
  const { flags, operands } = sortWords(words, options);
  const next: string | undefined = words[operands[1]];
  // A number is a whole query too, as in `jq --indent 1 data.json`.
  const needsFirstOperand =
    takesQuery &&
    !flags.some((at) => /^(-[a-zA-Z]*f|--from-file)/.test(words[at])) &&
    (next === undefined || /^(-$|https?:)/.test(next) || isFile(next));
  const isWidth = (at: number): boolean =>
    isNumber(words[at]) && !isFile(words[at]) && !(needsFirstOperand && at === operands[0]);
  return words.map((word, at) =>
    word === "--indent" && flags.includes(at) && !isWidth(at + 1) ? "--indent=" : word,
  );
}
