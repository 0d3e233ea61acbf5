// The source of the functions that src/decode/builder/segments.ts binds to keys. They are all alike, and
// many only because an engine keeps what it learns about a property store by its place in the source.

/** Each adds 10 µs to an import. */
const STORES = 264;
const KEYS = [..."abcdefgh"];
const VALUES = KEYS.map((key) => key.toUpperCase());
/** The most properties that a blank object has room for. */
const ROOM = 128;

const isInherited = (keys: string): string => [...keys].map((key) => `${key} in p`).join(" || ");
const assign = (keys: string): string =>
  [...keys].map((key) => `o[${key}] = ${key.toUpperCase()}`).join(", ");

// A short segment repeats its last key, so two equal neighbours mean that the rest can be left out.
const laterTests = `c !== b && (${isInherited("cd")} || e !== d && (${isInherited("efgh")}))`;
const assignments = `${assign("ab")}, c !== b && (${assign("cd")}, e !== d && (${assign("efgh")}))`;

// One function holds them all: an engine reads each function's source on import, and a maker for each would double them.
// The lines have no numbers, as those of a `switch` would add 1 KB after gzip.
function lineAt(place: number): string {
  // Neighbours test their first keys in opposite orders, or a minifier would merge them all into one function.
  const tests = `${isInherited(place % 2 === 0 ? "ab" : "ba")} || ${laterTests}`;
  return `if (!place--) return function (o, t, ${VALUES}) { o ??= new n(); t && (${tests}) ? q(o, ${VALUES}) : (${assignments}); return o; };`;
}

export function constructorsSource(): string {
  return `type Members = Record<string, unknown>;
export type Blank = new () => Members;
/**
 * Assigns eight values to the bound keys of \`object\`, or else of a new one, and returns that.
 * If it \`tests\` the keys and \`Object.prototype\` has one, it calls \`define\`.
 */
export type Store = (object: Members | undefined, tests: boolean, ...values: unknown[]) => Members;
type Define = (object: object, ...values: unknown[]) => void;

export const STORE_COUNT = ${STORES};

/** The store function at \`place\`, for these keys. \`p\` is \`Object.prototype\`, and \`q\` is \`define\`. */
export function makeStore(place: number, p: object, q: Define, n: Blank, [${KEYS}]: readonly string[]): Store | undefined {
  ${Array.from({ length: STORES }, (_, place) => lineAt(place)).join("\n  ")}
  return undefined;
}

/** Never runs. V8 gives an object a slot for each assignment in its constructor, and in those that it inherits from. */
export function roomy(this: Members): void {
  ${"this.a = ".repeat(ROOM)}0;
}
`;
}
