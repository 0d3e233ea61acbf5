// Samples of JSON5, and what the json5 package makes of them.
import JSON5 from "json5";
import type { Random } from "./target.ts";

const BLANKS = ["", "", "", " ", "\n", "\r\n", "\v", "\f", "\xa0", "\ufeff", "\u2003", "\u2028"];
const COMMENTS = ["/* ]'é */", "/***/", '// "}\n', "//é\r", "// [\u2029"];
const NUMBERS = [
  "0",
  "12",
  "1.5",
  ".5",
  "5.",
  "5.e-2",
  "0.e1",
  "1E+3",
  "0x0",
  "0X1e",
  "0xFFFFFFFFFFFFFFFFF",
  "Infinity",
  "NaN",
];
const IN_STRINGS = [
  ...["a", "é", "😀", "\t", "\x01", "\u2028", "//", "]", "\\\n", "\\\r", "\\\r\n", "\\\u2029"],
  ...String.raw`\x41 \x22 \xe9 \v \0 \' \" \\ \n \q \é \😀 \u00e9 \ud83d\ude00`.split(" "),
];
const KEY_STARTS = ["a", "$", "_", "é", "中", "𐐀", "ⅷ", "\\u0061", "\\u00e9", "null"];
const KEY_PARTS = [...KEY_STARTS, "1", "\u0301", "\u200d", "\u203f", "\u0663", "\\u0031"];

export const JSON5_NOISE = [..."{}[],:'\"\\/*#+-.0 1xeuIN\n\r\0€é\xa0\u2028\u0301\u200b"];

export function json5Document(random: Random, depth = 3): string {
  const some = (most: number, item: () => string) => random.list(random.int(0, most), item);
  const blank = () => random.pick(random.chance(0.1) ? COMMENTS : BLANKS);
  const string = (quote = random.pick(["'", '"'])) =>
    quote + some(5, () => random.pick(IN_STRINGS)).join("") + quote;
  const key = () =>
    random.chance(0.3) ? string() : random.pick(KEY_STARTS) + some(3, () => random.pick(KEY_PARTS)).join("");
  const members = (label: () => string): string => {
    const all = some(4, () => label() + json5Document(random, depth - 1));
    return all.join(",") + (all.length > 0 && random.chance(0.3) ? "," : "") + blank();
  };
  const scalars = [
    () => string(),
    () => random.pick(["", "+", "-"]) + random.pick(NUMBERS),
    () => random.pick(["true", "false", "null"]),
  ];
  const containers = [
    () => `[${members(() => "")}]`,
    () => `{${members(() => `${blank()}${key()}${blank()}:`)}}`,
  ];
  return blank() + random.pick(depth > 0 && random.chance(0.7) ? containers : scalars)() + blank();
}

/** `undefined` if the package refuses the text. */
export function peerValue(text: string): unknown {
  const { warn } = console;
  // It warns of each raw U+2028 in a string.
  console.warn = () => {};
  try {
    return JSON5.parse(text);
  } catch {
    return undefined;
  } finally {
    console.warn = warn;
  }
}
