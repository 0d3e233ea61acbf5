// How the options decide what a value is to queries, schemas and tables.
import { decode, hasHooks } from "../../decode/index.js";
import { DEFAULT_SETTINGS, type Settings, variant } from "../../options/settings.js";
import { isInput } from "../../values/input.js";
import { Reader, type Reading } from "../../values/reader.js";
import { MAX_DATA_DEPTH } from "./limits.js";

export interface Choices {
  readonly sortNames?: boolean;
  /** Results become text, so the numbers inside a `RawJson` keep their spelling. */
  readonly asString?: boolean;
  /** `NaN` and the infinities stay as they are, unless the option `nonFinite` gives them a text. */
  readonly keepsNonFinite?: boolean;
  /** The same, except that a result with one of them can be written: it is `null` there. */
  readonly selectsNonFinite?: boolean;
}

const exact = variant({ allowBignum: true, invalidUnicode: "keep", maxDepth: MAX_DATA_DEPTH });
const spelt = variant({ keepNumberText: true });
const decodeExact = (text: string): unknown => decode(text, exact(DEFAULT_SETTINGS));
const decodeSpelt = (text: string): unknown => decode(text, spelt(exact(DEFAULT_SETTINGS)));

function nonFiniteReading({ nonFinite }: Settings, choices: Choices): Reading["nonFinite"] {
  if (nonFinite !== "error") return nonFinite === "literal" ? "keep" : nonFinite;
  if (choices.selectsNonFinite) return "select";
  return choices.keepsNonFinite ? "keep" : "null";
}

/** A reader for a value, or for what text or bytes decode to under `settings`. */
export function readerFor(data: unknown, settings: Settings, choices: Choices): Reader {
  const isText = isInput(data);
  return new Reader({
    isDecoded: isText && !hasHooks(settings),
    nonFinite: isText ? "keep" : nonFiniteReading(settings, choices),
    asString: choices.asString === true,
    dates: settings.dates,
    sortNames: choices.sortNames === true,
    decodeRaw: choices.asString ? decodeSpelt : decodeExact,
  });
}
