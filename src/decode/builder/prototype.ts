// Assigning a key that `Object.prototype` has may run a setter or fail, so the builder tests each key.
// For a long tape it is cheaper to check once that no program has added to the prototypes.

const BUILT_IN_NAMES = /* @__PURE__ */ Object.getOwnPropertyNames(Object.prototype);
const NO_ELEMENTS: readonly never[] = [];

/** From this many tape words on, listing the prototype's names costs less than testing the keys. */
export const LONG_TAPE = 96;

export const isBuiltInName = (key: string): boolean => BUILT_IN_NAMES.includes(key);

/** Whether a prototype of arrays has an index below `length`. The engine knows at once if none has any. */
export function inheritsIndex(length: number): boolean {
  for (let i = 0; i < length; i++) if (i in NO_ELEMENTS) return true;
  return false;
}

export function hasOnlyBuiltInNames(): boolean {
  if (Array.prototype.length > 0) return false;
  const names = Object.getOwnPropertyNames(Object.prototype);
  return names.length === BUILT_IN_NAMES.length && names.every((name, i) => name === BUILT_IN_NAMES[i]);
}
