// How edits read and compare values: no digit is lost, and no filter of the caller's runs.
import { NO_HOOKS } from "../decode/index.js";
import { type Settings, variant } from "../options/settings.js";
import { readerFor } from "../query/shared/reading.js";
import { equal } from "../values/equality.js";
import { compareNumbers, type Numeric } from "../values/exact-arithmetic.js";
import type { Reader } from "../values/reader.js";

export const withExactNumbers = variant({
  allowBignum: true,
  ...NO_HOOKS,
});

/** A reader of the caller's values. `NaN` stays, so that the encoder can refuse it. */
export function valueReader(settings: Settings): Reader {
  return readerFor(undefined, settings, { asString: true, keepsNonFinite: true });
}

const hasDigits = (number: Numeric): boolean => typeof number !== "number" || Number.isFinite(number);
const compare = (left: Numeric, right: Numeric): number =>
  hasDigits(left) && hasDigits(right) ? compareNumbers(left, right) : NaN;

export function isSame(left: unknown, right: unknown, reader: Reader): boolean {
  return Object.is(left, right) || equal(left, right, reader, compare);
}
