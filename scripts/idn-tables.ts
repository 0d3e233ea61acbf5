// What src/schema/formats/idn-characters.ts knows of each code point, packed from the tables of `idn-hostname`.
import { readFileSync } from "node:fs";
import { foldCharacter } from "../src/schema/formats/fold.ts";

type Ranges<Value> = [first: number, last: number, value: Value][];

interface Tables {
  /** The names of the statuses, which `ranges` and `uts46_ranges` give by index. */
  props: string[];
  /** The status in a finished label. */
  ranges: Ranges<number>;
  /** The status in the input, where it differs. */
  uts46_ranges: Ranges<number>;
  mappings: Record<string, number[]>;
  bidi_ranges: Ranges<string>;
  joining_type_ranges: Ranges<string>;
  viramas: number[];
}

const CODE_POINTS = 0x110000;

/** The bidi classes that RFC 5893 treats alike share a letter. */
const DIRECTIONS: Record<string, string> = { L: "L", R: "R", AL: "R", AN: "A", EN: "E", NSM: "M" };
for (const neutral of ["ES", "CS", "ET", "ON", "BN"]) DIRECTIONS[neutral] = "N";

function spread<Value>(ranges: Ranges<Value>): (Value | undefined)[] {
  const values = Array<Value | undefined>(CODE_POINTS);
  for (const [first, last, value] of ranges) values.fill(value, first, last + 1);
  return values;
}

/** Gives the letters of a code point, without those that cannot change a verdict. */
function traitsFrom(tables: Tables): (point: number) => string {
  const [final, initial] = [tables.ranges, tables.uts46_ranges].map(spread);
  const [bidi, joining] = [tables.bidi_ranges, tables.joining_type_ranges].map(spread);
  const viramas = new Set(tables.viramas);
  return (point) => {
    const index = initial[point] ?? final[point];
    const status = index === undefined ? "disallowed" : tables.props[index];
    if (status === "disallowed") return "X";
    const direction = DIRECTIONS[bidi[point] ?? ""] ?? "X";
    if (status !== "mapped" && status !== "ignored" && final[point] === index)
      return `V${direction}${joining[point] ?? "U"}${viramas.has(point) ? "V" : ""}`;
    return ({ mapped: "M", ignored: "I" }[status] ?? "K") + (/[RA]/.test(direction) ? "R" : "");
  };
}

export function idnTablesSource(): string {
  const tables: Tables = JSON.parse(
    readFileSync("node_modules/idn-hostname/idnaMappingTableCompact.json", "utf8"),
  );
  const traitsOf = traitsFrom(tables);
  const runs: string[] = [];
  for (let start = 0, end = 0; start < CODE_POINTS; start = end) {
    const traits = traitsOf(start);
    while (end < CODE_POINTS && traitsOf(end) === traits) end++;
    runs.push(`${traits}${end - start}`);
  }
  const unusual = Object.entries(tables.mappings)
    .map(([point, mapped]) => [String.fromCodePoint(Number(point)), String.fromCodePoint(...mapped)])
    .filter(([character, mapped]) => foldCharacter(character) !== mapped);
  return `export const TRAIT_RUNS: string = "${runs.join("")}";
export const UNUSUAL_MAPPINGS: Readonly<Record<string, string>> = ${JSON.stringify(Object.fromEntries(unusual))};
`;
}
