// Random documents, their mutations, options and expressions.
import { keyNames, spellKey } from "./keys.ts";
import type { DecodeOptions, EncodeOptions } from "./subject.ts";
import type { Random } from "./target.ts";

type Input = string | Buffer;

const BLANKS = ["", "", "", "", " ", "\n  ", "\r\n", "\t", " ".repeat(19)];
const PIECES = [
  ..."abc /é中😀\x7f",
  "\\n",
  '\\"',
  "\\\\",
  "\\u00e9",
  "\\u0000",
  "\\ud83d\\ude00",
  "sixteen  letters",
];
const NUMBERS = [
  "0",
  "-0",
  "268435456",
  "9007199254740993",
  "1e400",
  "5e-324",
  "0.1",
  "1.7976931348623159e308",
];
const NOISE = [
  ..."[]{}(),:\"'\\/#*-+.eE0 \n\r\t\0\x1a\x1e\ufeff\ud83d\ude00é",
  ...["true", "nul", "NaN", "-Infinity", "/*", "*/", "//", "\\u12", "\\ud800", "\\q", '("T")', ",]", "k:"],
];
const TOKEN = /"(?:[^"\\]|\\.)*"|[\w.+-]+|[^]/g;

const digits = (random: Random, most: number) =>
  random.list(random.int(1, most), () => random.int(0, 9)).join("");

function number(random: Random) {
  if (random.chance(0.1)) return random.pick(NUMBERS);
  if (random.chance(0.2)) return String(random.float() * 10 ** random.int(-30, 30));
  const integer = digits(random, random.pick([2, 9, 22])).replace(/^0+(?=.)/, "");
  const fraction = random.chance(0.4) ? `.${digits(random, random.pick([3, 22]))}` : "";
  const exponent = random.chance(0.15) ? random.pick(["e", "E-", "e+"]) + digits(random, 3) : "";
  return random.pick(["", "", "-"]) + integer + fraction + exponent;
}

/** As in an embedding. */
const decimal = (random: Random) => `${random.pick(["", "-"])}${digits(random, 1)}.${digits(random, 18)}`;
const shortInteger = (random: Random) => random.pick(["", "", "-"]) + Number(digits(random, 9));

function string(random: Random) {
  const pieces = random.chance(0.5) ? ["a", "bc", "sixteen  letters"] : PIECES;
  const text = random.list(random.int(0, random.pick([2, 12])), () => random.pick(pieces)).join("");
  return `"${random.chance(0.002) ? text.repeat(3000) : text}"`;
}

/** Strict JSON. Arrays of records make shapes hot, and now and then fill more than a window. */
export function document(random: Random, depth = 4, blanks = random.pick([[""], BLANKS])): string {
  const pad = (text: string) => random.pick(blanks) + text + random.pick(blanks);
  const inner = (below = 1) => document(random, depth - below, blanks);
  const record = (keys: string[], below?: number) =>
    `{${keys.map((name) => `${pad(spellKey(random, name))}:${inner(below)}`)}}`;
  const keys = (most: number) => keyNames(random, most);
  switch (random.int(0, depth > 0 ? 9 : 2)) {
    case 0:
      return pad(number(random));
    case 1:
      return pad(string(random));
    case 2:
      return pad(random.pick(["true", "false", "null", "[]", "{}", "[ ]", "{ }"]));
    case 3: {
      const usual = random.pick([number, decimal, shortInteger]);
      const member = () => pad(random.chance(0.9) ? usual(random) : number(random));
      return pad(`[${random.list(random.int(1, 20), member)}]`);
    }
    case 4: {
      const names = keys(random.pick([3, 3, 9, 140]));
      const count = random.int(1, depth === 4 ? random.pick([40, 40, 400]) : 4);
      return pad(`[${random.list(count, () => record(random.chance(0.9) ? names : keys(3), 3))}]`);
    }
    case 5: {
      const levels = random.int(1, 70);
      return pad('[{"a":'.repeat(levels) + inner(2) + "}]".repeat(levels));
    }
    case 6:
    case 7:
      return pad(`[${random.list(random.int(0, 5), () => inner())}]`);
    default:
      return pad(record(keys(6)));
  }
}

/** Drops, repeats, moves or damages a few tokens. */
export function mutate(random: Random, text: string, noise = NOISE): string {
  const tokens = text.match(TOKEN) ?? [""];
  for (let count = random.int(1, 3); count > 0; count--) {
    const at = random.int(0, tokens.length - 1);
    const cut = random.int(0, tokens[at].length);
    const damaged = tokens[at].slice(0, cut) + random.pick(noise) + tokens[at].slice(cut + random.int(0, 1));
    tokens[at] = random.pick([
      "",
      random.pick(tokens),
      tokens[at].repeat(2),
      random.pick(noise),
      damaged,
      damaged,
    ]);
  }
  const result = tokens.join("");
  return random.chance(0.1) ? result.slice(0, random.int(0, result.length)) : result;
}

/** The text as a string or as bytes, which may be damaged. */
export function form(random: Random, text: string): Input {
  if (random.chance(0.4)) return text;
  if (random.chance(0.05)) return Buffer.from(`\ufeff${text}`, "utf16le");
  const bytes = Buffer.from(text);
  if (random.chance(0.1)) bytes[random.int(0, bytes.length)] = random.int(0x80, 0xff);
  return bytes;
}

export function chunked(random: Random, input: Input): Input[] {
  const most = input.length > 3000 ? 3000 : random.pick([1, 4, 50]);
  const chunks: Input[] = [];
  for (let at = 0; at < input.length; at += chunks.at(-1)!.length) {
    chunks.push(input.slice(at, at + random.int(1, most)));
  }
  return chunks;
}

/** The values to try for each option. */
type Choices<Options> = { [Name in keyof Options]: Options[Name][] };

const flags = (names: string) => Object.fromEntries(names.split(" ").map((name) => [name, [true]]));

const DECODING: Choices<DecodeOptions> = {
  ...flags("relaxed json5 loose allowBarekey allowSinglequote allowTags allowBignum allowPartial shrink"),
  allowNonref: [false],
  maxDepth: [1, 3, 70],
  maxSize: [20, 300],
  duplicateKeys: ["first", "error"],
  protoKeys: ["drop", "error"],
  invalidUnicode: ["replace", "keep"],
  nonFinite: ["literal"],
  booleanValues: [[0, 1]],
  filterJsonSingleKeyObject: [{ a: (value) => [value], 1: () => null }],
  filterJsonObject: [(object) => (Object.hasOwn(object, "id") ? Object.keys(object) : undefined)],
};
const ENCODING: Choices<EncodeOptions> = {
  ...flags("ascii latin1 utf8 escapeSlash indent spaceBefore spaceAfter canonical finalNewline shrink"),
  indentLength: [0, 1, 15],
};

const someOf =
  <Options>(table: Choices<Options>, chance: number) =>
  (random: Random) =>
    Object.fromEntries(
      Object.entries(table as Record<string, unknown[]>).flatMap(([name, choices]) =>
        random.chance(chance) ? [[name, random.pick(choices)]] : [],
      ),
    ) as Options;
export const decodeOptions = someOf<DecodeOptions>(DECODING, 0.15);
export const keyOptions = someOf<DecodeOptions>(
  { ...flags("relaxed loose allowBarekey allowSinglequote shrink"), duplicateKeys: ["first", "error"] },
  0.4,
);
export const encodeOptions = someOf<EncodeOptions>(ENCODING, 0.3);

export const EXPRESSIONS = {
  pointer: ["/a/0/b", "/0/~0~1", ""],
  jsonpath: [
    "$..a[0,1:3:-1]",
    "$[?@.a == 1 && !(length(@.b) > 2)].*",
    "$..[?match(@, 'a.*') || count(@.*) == 1]",
  ],
  jmespath: [
    "a[?b > `1`].{x: id, y: [a, b]} | [0]",
    "sort_by(@, &a)[::-1].*",
    "join(', ', keys(@))[] || 'x'",
  ],
  rpath: ["//a/*[2:4][b == 2 | (id & @length > 1)]", "/*/cl:number", "//'a'/@names"],
};
export const EXPRESSION_NOISE = [
  ..."$@.*[](){}?!&|<>=:,'\"`/\\~-09 é\0\ud83d",
  "..",
  "//",
  "1e400",
  "constructor",
];

export const SCRIPT_CHARACTERS = [
  ...'яδ中한 a"\\\né\x7f\x80\u07ff\u0800\ud7ff\ue000\uffff😀',
  "\ud800",
  "\udc00",
];
