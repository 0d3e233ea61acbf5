// The source of the functions that src/decode/builder/segments.ts binds to keys. They are all alike, and
// many only because an engine keeps what it learns about a property store by its place in the source.

const STORES = 320;
const KEYS = [..."abcdefgh"];
const VALUES = KEYS.map((key) => key.toUpperCase());
/** The most properties that a blank object has room for. */
const ROOM = 128;

const assignments = KEYS.map((key, i) => `this[${key}] = ${VALUES[i]}`).join(", ");

// One function holds them all: an engine reads each function's source on import, and a maker for each would double them.
// The lines have no numbers, as those of a `switch` would add 1 KB after gzip.
function lineAt(place: number): string {
  // Neighbours test their keys in opposite orders, or a minifier would merge them all into one function.
  const tested = place % 2 === 0 ? KEYS : [...KEYS].reverse();
  const isInherited = tested.map((key) => `${key} in p`).join(" || ");
  return `if (!place--) return function (t, ${VALUES}) { t && (${isInherited}) ? q(this, ${VALUES}) : (${assignments}); };`;
}

export function constructorsSource(): string {
  return `/** Assigns eight values to the bound keys. If it \`tests\` them and \`Object.prototype\` has one, it calls \`define\`. */
export type Store = (this: Record<string, unknown>, tests: boolean, ...values: unknown[]) => void;
type Define = (object: object, ...values: unknown[]) => void;

export const STORE_COUNT = ${STORES};

/** The store function at \`place\`, for these keys. \`p\` is \`Object.prototype\`, and \`q\` is \`define\`. */
export function makeStore(place: number, p: object, q: Define, [${KEYS}]: readonly string[]): Store | undefined {
  ${Array.from({ length: STORES }, (_, place) => lineAt(place)).join("\n  ")}
  return undefined;
}

/** A new constructor of empty objects. V8 gives those a slot for each assignment in it, even if none runs. */
export const makeBlank = (): unknown =>
  function (this: Record<string, unknown>, isNever?: boolean) {
    if (isNever) ${"this.a = ".repeat(ROOM)}0;
  };
`;
}
