// The function extensions of RFC 9535, section 2.4.
import type { Reader } from "../../values/reader.js";
import { cached } from "../shared/cache.js";
import { QueryError } from "../shared/error.js";
import { compilePattern } from "./pattern.js";
import { matches } from "./pattern-match.js";

interface Extension {
  readonly parameters: readonly ("value" | "nodes")[];
  readonly result: "value" | "test";
  /** Takes held values and lists of them. `undefined` is the RFC's Nothing. */
  call(operands: readonly unknown[], reader: Reader): unknown;
}

const compile = cached(compilePattern);

function patternTest(whole: boolean): Extension {
  return {
    parameters: ["value", "value"],
    result: "test",
    call(operands, reader) {
      const text = reader.see(operands[0]);
      const source = reader.see(operands[1]);
      if (typeof text !== "string" || typeof source !== "string") return false;
      const compiled = compile(source);
      if (!(compiled instanceof QueryError)) return matches(compiled, text, whole);
      // The RFC wants false for a malformed pattern. One past our limits might have matched.
      if (compiled.code === "SYNTAX") return false;
      throw compiled;
    },
  };
}

function ofNodes(read: (nodes: unknown[]) => unknown): Extension {
  return { parameters: ["nodes"], result: "value", call: ([nodes]) => read(nodes as unknown[]) };
}

export const FUNCTIONS: Readonly<Record<string, Extension>> = {
  length: {
    parameters: ["value"],
    result: "value",
    call: ([value], reader) => reader.lengthOf(reader.see(value)),
  },
  count: ofNodes((nodes) => nodes.length),
  value: ofNodes((nodes) => (nodes.length === 1 ? nodes[0] : undefined)),
  match: patternTest(true),
  search: patternTest(false),
};
