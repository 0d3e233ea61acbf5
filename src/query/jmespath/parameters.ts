// The types of the built-in functions' parameters.
import type { QueryErrorCode } from "../error.js";
import { isArray, isObject, kindOf, numberOf } from "../model.js";

export interface Parameter {
  readonly description: string;
  accepts(value: unknown): boolean;
}

/** Thrown by a function that cannot go on. The call adds its name and place. */
export class Refusal extends Error {
  readonly code: QueryErrorCode;

  constructor(code: QueryErrorCode, reason: string) {
    super(reason);
    this.code = code;
  }
}

const isString = (value: unknown): boolean => typeof value === "string";
const isNumber = (value: unknown): boolean => numberOf(value) !== undefined;

// Not `every`, which skips the holes of a sparse array.
function isArrayOf(value: unknown, accepts: (element: unknown) => boolean): boolean {
  if (!isArray(value)) return false;
  for (let index = 0; index < value.length; index++) if (!accepts(value[index])) return false;
  return true;
}

const parameter = (description: string, accepts: Parameter["accepts"]): Parameter => ({
  description,
  accepts,
});

export const ANY = parameter("a value", () => true);
export const EXPRESSION = parameter("an `&` expression", () => false);
export const NUMBER = parameter("a number", isNumber);
export const STRING = parameter("a string", isString);
export const ARRAY = parameter("an array", isArray);
export const OBJECT = parameter("an object", isObject);
export const SEQUENCE = parameter("a string or an array", (value) => isString(value) || isArray(value));
export const SIZED = parameter(
  "a string, an array or an object",
  (value) => SEQUENCE.accepts(value) || isObject(value),
);
export const NUMBERS = parameter("an array of numbers", (value) => isArrayOf(value, isNumber));
export const STRINGS = parameter("an array of strings", (value) => isArrayOf(value, isString));
export const SORTABLE = parameter(
  "an array of numbers or of strings",
  (value) => NUMBERS.accepts(value) || STRINGS.accepts(value),
);

/** The kinds of an array's elements, such as "number and null". */
export function describeElements(array: readonly unknown[]): string {
  return [...new Set(Array.from(array, kindOf))].join(" and ");
}

export function describeValue(value: unknown): string {
  return isArray(value) && value.length > 0 ? `array of ${describeElements(value)}` : kindOf(value);
}
