// The function extensions of RFC 9535 that json-p3 gets wrong for us: its `length` counts UTF-16
// units, and its `match` and `search` backtrack.
import type { Reader } from "../../values/reader.js";
import { cached } from "../shared/cache.js";
import { QueryError } from "../shared/error.js";
import { compilePattern } from "./pattern.js";
import { matches } from "./pattern-match.js";

/** Takes seen values, and gives `undefined` for the RFC's Nothing. */
type Extension = (operands: readonly unknown[], reader: Reader) => unknown;

const compile = cached(compilePattern);

const patternTest =
  (whole: boolean): Extension =>
  ([text, source]) => {
    if (typeof text !== "string" || typeof source !== "string") return false;
    const compiled = compile(source);
    if (!(compiled instanceof QueryError)) return matches(compiled, text, whole);
    // The RFC wants false for a malformed pattern. One past our limits might have matched.
    if (compiled.code === "SYNTAX") return false;
    throw compiled;
  };

export const FUNCTIONS: Readonly<Record<string, Extension>> = {
  length: ([value], reader) => reader.lengthOf(value),
  match: patternTest(true),
  search: patternTest(false),
};
