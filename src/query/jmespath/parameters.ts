// The types of the built-in functions' parameters.
import { isArray, isObject, kindOf, numberOf } from "../../values/kinds.js";
import type { Reader } from "../../values/reader.js";
import type { QueryErrorCode } from "../shared/error.js";

export interface Parameter {
  readonly description: string;
  /** Takes a seen value. */
  accepts(value: unknown, reader: Reader): boolean;
}

/** Thrown by a function that cannot go on. The call adds its name and place. */
export class BuiltinError extends Error {
  readonly code: QueryErrorCode;

  constructor(code: QueryErrorCode, reason: string) {
    super(reason);
    this.code = code;
  }
}

const isString = (value: unknown): boolean => typeof value === "string";
const isNumber = (value: unknown): boolean => numberOf(value) !== undefined;

function isArrayOf(value: unknown, reader: Reader, accepts: (element: unknown) => boolean): boolean {
  if (!isArray(value)) return false;
  for (let index = 0; index < value.length; index++) if (!accepts(reader.see(value[index]))) return false;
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
/** For a function that holds each element as it uses it, while the reader still knows it to be ordinary. */
export const UNREAD_ARRAY = parameter("an array", isArray);
export const OBJECT = parameter("an object", isObject);
export const SEQUENCE = parameter("a string or an array", (value) => isString(value) || isArray(value));
export const SIZED = parameter(
  "a string, an array or an object",
  (value, reader) => SEQUENCE.accepts(value, reader) || isObject(value),
);
export const NUMBERS = parameter("an array of numbers", (value, reader) =>
  isArrayOf(value, reader, isNumber),
);
export const STRINGS = parameter("an array of strings", (value, reader) =>
  isArrayOf(value, reader, isString),
);
export const SORTABLE = parameter(
  "an array of numbers or of strings",
  (value, reader) => NUMBERS.accepts(value, reader) || STRINGS.accepts(value, reader),
);

/** The kinds of an array's elements, such as "number and null". */
export function describeElements(array: readonly unknown[], reader: Reader): string {
  return [...new Set(Array.from(array, (element) => kindOf(reader.see(element))))].join(" and ");
}

export function describeValue(value: unknown, reader: Reader): string {
  return isArray(value) && value.length > 0 ? `array of ${describeElements(value, reader)}` : kindOf(value);
}
