import { Style } from "../../assembly/shared/writer-layout.js";
import type { Backend } from "../backend/index.js";
import { unwrapPrimitive } from "../values/classes.js";
import { gapOf } from "../values/gap.js";
import { listedKeys, NativeRules, type ReplacerFunction } from "./rules/native.js";
import { gapStyle, withGap } from "./indent.js";
import { BytesOutput, TextOutput } from "./output.js";

const PLAIN_RULES = /* @__PURE__ */ new NativeRules();

function primitiveOf(value: unknown): unknown {
  return typeof value === "object" && value !== null ? unwrapPrimitive(value) : value;
}

function rulesOf(replacer: unknown): NativeRules {
  if (typeof replacer === "function") return new NativeRules(replacer as ReplacerFunction);
  return Array.isArray(replacer) ? new NativeRules(undefined, listedKeys(replacer)) : PLAIN_RULES;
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
  if (gap === "") return rules.write(value, Style.EscapeSurrogates, backend, new TextOutput());
  const text = rules.write(
    value,
    Style.EscapeSurrogates | Style.SpaceAfter | gapStyle(gap),
    backend,
    new TextOutput(),
  );
  return text && withGap(text, gap);
}

/** What `stringifyOn` gives with no replacer and no space, as UTF-8. */
export function stringifyToBytes(value: unknown, backend: Backend): Uint8Array<ArrayBuffer> | undefined {
  return PLAIN_RULES.write(value, Style.EscapeSurrogates, backend, new BytesOutput());
}
