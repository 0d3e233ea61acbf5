// The function extensions of RFC 9535 that json-p3 gets wrong for us: its `length` counts UTF-16
// units, and its `match` and `search` backtrack.
import { FunctionExpressionType, Nothing, type FilterFunction } from "json-p3";
import { cached } from "../cache.js";
import { QueryError } from "../error.js";
import { lengthOf } from "../model.js";
import { compilePattern } from "./pattern.js";
import { matches } from "./pattern-match.js";

const { LogicalType, ValueType } = FunctionExpressionType;
const compile = cached(compilePattern);

const patternTest = (whole: boolean): FilterFunction => ({
  argTypes: [ValueType, ValueType],
  returnType: LogicalType,
  call(text, source) {
    if (typeof text !== "string" || typeof source !== "string") return false;
    const compiled = compile(source);
    if (!(compiled instanceof QueryError)) return matches(compiled, text, whole);
    // The RFC wants false for a malformed pattern. One past our limits might have matched.
    if (compiled.code === "SYNTAX") return false;
    throw compiled;
  },
});

export const FUNCTIONS: Readonly<Record<string, FilterFunction>> = {
  length: { argTypes: [ValueType], returnType: ValueType, call: (value) => lengthOf(value) ?? Nothing },
  match: patternTest(true),
  search: patternTest(false),
};
