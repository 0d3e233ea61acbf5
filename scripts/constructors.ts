// The source of the functions that src/decode/builder/segments.ts binds to keys. They are all alike, and
// many only because an engine keeps what it learns about a property store by its place in the source.

const STORES = 320;
const KEYS = [..."abcdefgh"];
const VALUES = KEYS.map((key) => key.toUpperCase());
/** The most properties that a blank object has room for. */
const ROOM = 128;

const isInherited = KEYS.map((key) => `${key} in p`).join(" || ");
const assignments = KEYS.map((key, i) => `this[${key}] = ${VALUES[i]}`).join(", ");
const binder = `(p, q, ${KEYS}) => function (t, ${VALUES}) { t && (${isInherited}) ? q(this, ${VALUES}) : (${assignments}); }`;

export function constructorsSource(): string {
  return `/** Assigns eight values to the bound keys. If it \`tests\` them and \`Object.prototype\` has one, it calls \`define\`. */
export type Store = (this: Record<string, unknown>, tests: boolean, ...values: unknown[]) => void;
export type Binder = (prototype: object, define: (object: object, ...values: unknown[]) => void, ...keys: string[]) => Store;

export const listBinders = (): readonly Binder[] => [
  ${Array(STORES).fill(binder).join(",\n  ")},
];

/** A new constructor of empty objects. V8 gives those a slot for each assignment in it, even if none runs. */
export const makeBlank = (): unknown =>
  function (this: Record<string, unknown>, isNever?: boolean) {
    if (isNever) ${"this.a = ".repeat(ROOM)}0;
  };
`;
}
