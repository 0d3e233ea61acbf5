import { expect } from "vitest";
import { windowing } from "../../src/decode/input/windows.js";

/** Runs `action` with windows that each take `step` new units. */
export function inSteps(step, action) {
  const usual = windowing.step;
  windowing.step = step;
  try {
    return action();
  } finally {
    windowing.step = usual;
  }
}

/** Where two decoded values first differ in value, prototype, key order or attributes, or `undefined`. */
export function difference(actual, expected, path = "") {
  if (Object(expected) !== expected) return Object.is(actual, expected) ? undefined : `${path}: value`;
  if (Object(actual) !== actual || Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected)) {
    return `${path}: prototype`;
  }
  const keys = Reflect.ownKeys(actual);
  const wanted = Reflect.ownKeys(expected);
  if (keys.length !== wanted.length || keys.some((key, i) => key !== wanted[i])) return `${path}: keys`;
  for (const key of keys) {
    const { value, writable, configurable } = Object.getOwnPropertyDescriptor(actual, key);
    if (!writable || !(configurable || key === "length")) return `${path}/${key}: attributes`;
    const inner = difference(value, expected[key], `${path}/${key}`);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

export const expectSame = (actual, expected) => expect(difference(actual, expected)).toBeUndefined();
