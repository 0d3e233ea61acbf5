// The command's help for each option is the option's doc comment, which so stays out of the root bundle.
import { readFileSync } from "node:fs";

export function optionHelpSource() {
  const declarations = readFileSync("src/options/table.ts", "utf8").matchAll(
    /^ {2}\/\*\* (.+) \*\/\r?\n {2}(\w+): /gm,
  );
  const help = Array.from(declarations, ([, comment, name]) => [name, comment.replaceAll("`", "")]);
  return `export const OPTION_HELP: Record<string, string> = ${JSON.stringify(Object.fromEntries(help), null, 2)};\n`;
}
