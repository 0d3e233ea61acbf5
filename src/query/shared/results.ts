import { encodeText } from "../../encode/index.js";
import { changeSettings, type Settings, variant } from "../../options/settings.js";
import { survives } from "../../values/decimal.js";
import { isContainer, isPlain, isRaw, type Members } from "../../values/kinds.js";
import { compareStrings } from "../../values/order.js";
import { setOwn } from "../../values/own.js";
import { toPlainData } from "../../values/plain.js";
import { RawJson } from "../../values/raw-json.js";
import type { Reader } from "../../values/reader.js";
import { MAX_DATA_DEPTH } from "./limits.js";
import type { QuerySettings } from "./options.js";

/** Gives the form in which a value that is not copied comes out. */
export type Convert = (leaf: unknown) => unknown;

type Names = (object: Members) => string[];

const sortedNames: Names = (object) => Object.keys(object).sort(compareStrings);

/**
 * Copies the arrays and plain objects of a value, passing all else through `convert`.
 * What is shared or cyclic stays so, which keeps the work linear.
 */
export function copyTree(root: unknown, names: Names, convert?: Convert): unknown {
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (!isContainer(value) || !(Array.isArray(value) || isPlain(value)) || isRaw(value)) {
      return convert ? convert(value) : value;
    }
    let copy = copies.get(value);
    if (copy === undefined) copies.set(value, (copy = Array.isArray(value) ? [] : {}));
    return copy;
  };

  const result = copyOf(root);
  // The loop also reaches the entries that it adds.
  for (const [source, copy] of copies) {
    if (Array.isArray(source)) for (const element of source) (copy as unknown[]).push(copyOf(element));
    else for (const name of names(source as Members)) setOwn(copy, name, copyOf((source as Members)[name]));
  }
  return result;
}

// Limits on the document do not bind a result, which may be a scalar or deeper than its source.
const unlimited = variant({ allowNonref: true, maxDepth: MAX_DATA_DEPTH });
const sorted = variant({ canonical: true });
const nonFiniteAsNull = variant({ nonFinite: "null" });
const compact = variant({
  replacer: undefined,
  indent: false,
  spaceBefore: false,
  spaceAfter: false,
  finalNewline: false,
  ascii: false,
  latin1: false,
  escapeSlash: false,
});

function settingsForText({ codec, sortNames }: QuerySettings): Settings {
  return unlimited(sortNames ? sorted(codec) : codec);
}

/** Shows a replacer the number behind a kept spelling such as `1.50`, which stays unless it is replaced. */
export function showingNumbers(settings: Settings): Settings {
  const { replacer } = settings;
  if (typeof replacer !== "function") return settings;
  return changeSettings(settings, {
    replacer(this: Members, key: string, value: unknown): unknown {
      const number = value instanceof RawJson ? Number(value.text) : NaN;
      const isNumber = Number.isFinite(number) && survives((value as RawJson).text, number);
      const shown = isNumber ? number : value;
      const result = replacer.call(this, key, shown);
      return Object.is(result, shown) ? value : result;
    },
  });
}

/** The JSON text of a held value. Options that say how to write what is not JSON leave all to the encoder. */
export function textOf(held: unknown, reader: Reader, settings: Settings): string {
  const { allowBlessed, allowTags, allowUnknown, convertBlessed, maxDepth } = settings;
  const isSettled = allowBlessed || allowTags || allowUnknown || convertBlessed;
  const data = isSettled ? held : toPlainData(held, reader, maxDepth);
  return encodeText(data, reader.hasSelectedNonFinite ? nonFiniteAsNull(settings) : settings);
}

/** Results as `as` and `objectNames` ask for them. An absent one stays `undefined`. */
export function presentResults(
  results: unknown[],
  settings: QuerySettings,
  { reader, convert }: { reader: Reader; convert?: Convert | undefined },
): unknown[] {
  if (settings.asString) {
    const encoding = showingNumbers(settingsForText(settings));
    return results.map((result) => (result === undefined ? undefined : textOf(result, reader, encoding)));
  }
  if (!settings.sortNames && !convert) return results;
  return copyTree(results, settings.sortNames ? sortedNames : Object.keys, convert) as unknown[];
}

/** JSON text without layout, for use inside a query. */
export function toCompactText(value: unknown, reader: Reader, settings: QuerySettings): string {
  return textOf(value, reader, compact(settingsForText(settings)));
}
