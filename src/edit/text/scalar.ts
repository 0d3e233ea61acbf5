// Most edits write a short string, an integer or a literal, for which starting the encoder costs more than the rest.
import type { Settings } from "../../options/settings.js";

/** No quote, backslash, control character or surrogate. */
const UNESCAPED = /^[ !#-[\]-~\xa0-\ud7ff]*$/;
const LONGEST_STRING = 256;

/** The encoder's text for a scalar that is written as it stands. `undefined` for any other value. */
export function simpleText(value: unknown, settings: Settings): string | undefined {
  if (typeof value === "string") {
    if (value.length > LONGEST_STRING || settings.ascii || settings.latin1 || settings.escapeSlash)
      return undefined;
    return UNESCAPED.test(value) ? `"${value}"` : undefined;
  }
  const isInteger = Number.isSafeInteger(value) && !Object.is(value, -0);
  return isInteger || value === null || typeof value === "boolean" ? String(value) : undefined;
}
