// The table of `coerceTypes`: what a scalar becomes where a schema wants another type.
import { survives } from "../../values/decimal.js";
import { numberKey, type Numeric } from "../../values/exact-arithmetic.js";
import { parseNumber } from "../../values/kinds.js";
import { trustedRawJson } from "../../values/raw-json.js";
import { bitOf, KindBit } from "../check/model.js";

const DECIMAL = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?(e[-+]?\d+)?$/i;
const OTHER_BASE = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;
/** Making a `bigint` of a longer text takes more than linear time. */
const LONGEST_BIGINT = 1000;

/** The number in a text that `Number` can read, as JSON spells it. */
function spellNumber(text: string): string | undefined {
  if (text.length <= LONGEST_BIGINT && OTHER_BASE.test(text)) return String(BigInt(text));
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, minus = "", whole, fraction, power = ""] = match;
  return minus + (whole.replace(/^0+/, "") || "0") + (fraction ? `.${fraction}` : "") + power;
}

function numberIn(string: string, allowBignum: boolean): Numeric | undefined {
  const text = spellNumber(string.trim());
  if (text === undefined) return undefined;
  const number = text.length <= LONGEST_BIGINT ? parseNumber(text) : Number(text);
  if (typeof number === "number" && survives(text, number)) return number;
  if (!allowBignum) return undefined;
  return typeof number === "bigint" ? number : trustedRawJson(text);
}

function convert(value: unknown, kind: number, type: string, allowBignum: boolean): unknown {
  const key = kind & KindBit.NUMBER ? numberKey(value as Numeric) : undefined;
  switch (type) {
    case "string":
      return value === null ? "" : String(value);
    case "number":
    case "integer": {
      if (kind & KindBit.NUMBER) return undefined;
      const number = typeof value === "string" ? numberIn(value, allowBignum) : Number(value);
      return type === "number" || bitOf(number) === KindBit.INTEGER ? number : undefined;
    }
    case "boolean":
      if (value === "true" || key === 1) return true;
      return value === "false" || key === 0 || value === null ? false : undefined;
    case "null":
      return value === "" || key === 0 || value === false ? null : undefined;
    default:
      return undefined;
  }
}

/** A seen value as the first of `types` that it can become, or else as it is. */
export function coerce(value: unknown, types: readonly string[], allowBignum: boolean): unknown {
  const kind = bitOf(value);
  if (kind & (KindBit.CONTAINER | KindBit.OTHER)) return value;
  for (const type of types) {
    const converted = convert(value, kind, type, allowBignum);
    if (converted !== undefined) return converted;
  }
  return value;
}
