import { Style } from "../../assembly/shared/writer-layout.js";
import type { Backend } from "../backend/index.js";
import { isBoxedKey, unwrapPrimitive } from "../values/classes.js";
import { NativeRules, type ReplacerFunction } from "./rules/native.js";
import { indentStyle } from "./tape.js";

const LONGEST_GAP = 10;
/** Stands for a gap that the writer cannot repeat by itself. JSON text never has it unescaped. */
const PLACEHOLDER = "\x01";

const PLAIN_RULES = /* @__PURE__ */ new NativeRules();

function primitiveOf(value: unknown): unknown {
  return typeof value === "object" && value !== null ? unwrapPrimitive(value) : value;
}

function rulesOf(replacer: unknown): NativeRules {
  if (typeof replacer === "function") return new NativeRules(replacer as ReplacerFunction);
  if (!Array.isArray(replacer)) return PLAIN_RULES;
  const keys = new Set<string>();
  for (let i = 0, { length } = replacer; i < length; i++) {
    const item: unknown = replacer[i];
    if (typeof item === "string" || typeof item === "number" || isBoxedKey(item)) keys.add(String(item));
  }
  return new NativeRules(undefined, [...keys]);
}

function gapOf(space: unknown): string {
  if (typeof space === "string") return space.slice(0, LONGEST_GAP);
  return typeof space === "number" && space >= 1 ? " ".repeat(Math.min(space, LONGEST_GAP)) : "";
}

/** `JSON.stringify`, which also writes `bigint` and `RawJson`. */
export function stringifyOn(
  value: unknown,
  replacer: unknown,
  space: unknown,
  backend: Backend,
): string | undefined {
  const rules = rulesOf(replacer);
  const gap = gapOf(primitiveOf(space));
  if (gap === "") return rules.textOf(value, Style.EscapeSurrogates, backend);
  const style = Style.EscapeSurrogates | Style.SpaceAfter;
  if (/^(?: +|\t+)$/.test(gap)) return rules.textOf(value, style | indentStyle(gap[0], gap.length), backend);
  return rules
    .textOf(value, style | indentStyle(PLACEHOLDER, 1), backend)
    ?.replaceAll(PLACEHOLDER, () => gap);
}
