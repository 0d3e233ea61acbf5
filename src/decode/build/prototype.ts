// Assigning a key that `Object.prototype` has may run a setter or fail, so the builder tests each key.
// For a long tape it is cheaper to see once that the prototype has no new names.

const BUILT_IN_NAMES = /* @__PURE__ */ Object.getOwnPropertyNames(Object.prototype);

/** From this many tape words on, listing the prototype's names costs less than testing the keys. */
export const LONG_TAPE = 96;

export const isBuiltInName = (key: string): boolean => BUILT_IN_NAMES.includes(key);

export function hasOnlyBuiltInNames(): boolean {
  const names = Object.getOwnPropertyNames(Object.prototype);
  return names.length === BUILT_IN_NAMES.length && names.every((name, i) => name === BUILT_IN_NAMES[i]);
}
