// Keys of every kind that the decoder treats apart, and every way to spell one.
import type { DecodeOptions } from "./subject.ts";
import type { Random } from "./target.ts";

/** Around the limits of a map's tape word, a tape integer, a small integer and an array index. */
const INDEX_EDGES = [0, 1, 9, 1022, 1023, 1024, 99_999_999, 2 ** 28, 2 ** 30, 2 ** 31, 2 ** 32 - 2];
const NEAR_INDEXES = ["00", "01", "-0", "-1", "1.0", "1e3", "1a", " 1", "4294967296", "9007199254740993"];
const INHERITED = ["__proto__", "constructor", "prototype", "valueOf", "toString", "toJSON", "length"];
const NAMES = ["a", "b", "id", "", "é", "😀", "a'b", 'a"b', "a\\b", "a/b", "a\tb", "$_"];
/** Around the lengths of a vector and of the longest key in a shape. */
const LENGTHS = [7, 8, 13, 14, 15, 16, 31, 32, 127, 128, 129, 300];

export function keyName(random: Random): string {
  switch (random.int(0, 9)) {
    case 0:
      return String(Math.max(0, random.pick(INDEX_EDGES) + random.int(-1, 1)));
    case 1:
    case 2:
      return String(random.int(0, random.pick([3, 3, 300])));
    case 3:
      return random.pick(NEAR_INDEXES);
    case 4:
      return random.pick(INHERITED);
    case 5:
      return "k".repeat(random.pick(LENGTHS) - 1) + random.pick(["a", "b", "é"]);
    case 6:
      return random.hex(random.int(1, 12));
    default:
      return random.pick(NAMES);
  }
}

/** Up to `most` keys, some of them repeated. */
export function keyNames(random: Random, most: number): string[] {
  const names: string[] = [];
  for (let count = random.int(0, most); count > 0; count--) {
    names.push(names.length > 0 && random.chance(0.2) ? random.pick(names) : keyName(random));
  }
  return names;
}

function spellCharacter(random: Random, character: string, quote: string, options: DecodeOptions): string {
  if (random.chance(0.3)) {
    return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
  if (character === quote || character === "\\") return `\\${character}`;
  if (character === "\t") return options.relaxed || options.loose ? "\t" : "\\t";
  const mayEscape = character === "/" || (options.loose && !"bfnrtu".includes(character));
  return mayEscape && random.chance(0.3) ? `\\${character}` : character;
}

/** `name` as a key, in one of the ways that `options` allow. */
export function spellKey(random: Random, name: string, options: DecodeOptions = {}): string {
  if (random.chance(0.6)) return JSON.stringify(name);
  const before = random.pick(options.relaxed ? ["", "/*c*/", "#c\n", "//c\n"] : [""]);
  if (options.allowBarekey && /^[\w$]+$/.test(name) && random.chance(0.5)) return before + name;
  const quote = options.allowSinglequote && random.chance(0.5) ? "'" : '"';
  const characters = [...name].map((character) => spellCharacter(random, character, quote, options));
  return before + quote + characters.join("") + quote;
}

/** An object of these keys, as text and as the value that it must decode to; `undefined` if that is an error. */
export function keyedObject(random: Random, names: string[], options: DecodeOptions) {
  const value = {};
  let hasDuplicate = false;
  const members = names.map((name, index) => {
    const isKnown = Object.hasOwn(value, name);
    const item = random.chance(0.5) ? index : `v${index}`;
    hasDuplicate ||= isKnown;
    if (!isKnown || options.duplicateKeys !== "first") {
      Object.defineProperty(value, name, { value: item, enumerable: true, configurable: true });
    }
    return `${spellKey(random, name, options)}:${JSON.stringify(item)}`;
  });
  return {
    text: `{${members}}`,
    value: hasDuplicate && options.duplicateKeys === "error" ? undefined : value,
  };
}
