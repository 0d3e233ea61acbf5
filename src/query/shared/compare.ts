import { equal } from "../../values/equality.js";
import { order } from "../../values/order.js";
import type { Reader } from "../../values/reader.js";

type Comparison = (left: unknown, right: unknown, reader: Reader) => boolean;

const less: Comparison = (left, right, reader) => order(reader.see(left), reader.see(right)) < 0;

export const COMPARATOR = /[=!]=|[<>]=?/y;

/** The comparisons of RFC 9535 on held values, by operator. */
export const COMPARISONS: Readonly<Record<string, Comparison>> = {
  "==": equal,
  "!=": (left, right, reader) => !equal(left, right, reader),
  "<": less,
  ">": (left, right, reader) => less(right, left, reader),
  "<=": (left, right, reader) => less(left, right, reader) || equal(left, right, reader),
  ">=": (left, right, reader) => less(right, left, reader) || equal(left, right, reader),
};
