// A schema adjusts a document as it is written. The caller's options and hooks then apply to the outcome.
import { decode } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { trustedRawJson } from "../../values/raw-json.js";
import { EXACT } from "../check/model.js";

/** The encoder would write -0 as 0, and the double 1e20 as an integer, which may be read as a `bigint`. */
function keepDouble(_key: string, value: unknown): unknown {
  if (Object.is(value, -0)) return trustedRawJson("-0");
  const isLarge = Number.isInteger(value) && !Number.isSafeInteger(value);
  return isLarge ? trustedRawJson((value as number).toExponential()) : value;
}

/** What `settings` would give had the document been written as `adjusted`. */
export function redecode(adjusted: unknown, settings: Settings): unknown {
  const maxDepth = Math.max(settings.maxDepth, EXACT.maxDepth);
  const text = encodeText(
    adjusted,
    changeSettings(EXACT, { maxDepth, nonFinite: "literal", replacer: keepDouble }),
  );
  // The limits were for the sender, and defaults may exceed them.
  return decode(text, changeSettings(settings, { maxSize: 0, maxDepth }));
}
