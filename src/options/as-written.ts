// A document as a schema sees it.
import { hasHooks, NO_HOOKS } from "../decode/index.js";
import { RawJson } from "../values/raw-json.js";
import { type Settings, variant } from "./settings.js";

/** Settings that give the data as it is written: every digit kept, and nothing replaced by the caller's code. */
export const asWritten = /* @__PURE__ */ variant({ allowBignum: true, ...NO_HOOKS });

/** Whether decoded data has a number that is not a double. Data too deep to look through may have. */
function mayHoldExactNumber(value: unknown, levels = 64): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "bigint";
  if (levels === 0) return true;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++)
      if (mayHoldExactNumber(value[index], levels - 1)) return true;
    return false;
  }
  if (value instanceof RawJson) return true;
  for (const name in value) {
    const member = (value as Record<string, unknown>)[name];
    if (typeof member !== "string" && mayHoldExactNumber(member, levels - 1)) return true;
  }
  return false;
}

/** Whether what `asWritten(settings)` gave is also what `settings` would give. */
export function isAsAsked(written: unknown, settings: Settings): boolean {
  return !hasHooks(settings) && (settings.allowBignum || !mayHoldExactNumber(written));
}
