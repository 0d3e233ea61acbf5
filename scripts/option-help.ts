// An option's doc comment in the table is also its help in the command: one text, which no bundle of the codec holds.
import { readFileSync } from "node:fs";
import { parseSync, Visitor } from "rolldown/utils";

const TABLE = "src/options/table.ts";

export function optionHelpSource(): string {
  const text = readFileSync(TABLE, "utf8");
  const { program, comments } = parseSync(TABLE, text);
  const help: Record<string, string> = {};
  new Visitor({
    Property({ key, start }) {
      const doc = comments.find(({ end }) => end <= start && text.slice(end, start).trim() === "");
      if (doc && key.type === "Identifier")
        help[key.name] = doc.value
          .replace(/^\s*\*|`/gm, "")
          .replace(/\s+/g, " ")
          .trim();
    },
  }).visit(program);
  return `export const OPTION_HELP: Record<string, string> = ${JSON.stringify(help, null, 2)};\n`;
}
