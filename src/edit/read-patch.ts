// A patch as the caller gave it: a value, or JSON that is still to be decoded.
import { check, decode, DecodeError } from "../decode/index.js";
import { type Settings, variant } from "../options/settings.js";
import { exactSettings } from "../query/shared/exact-numbers.js";
import { describe } from "../values/describe.js";
import { type Input, isInput } from "../values/input.js";
import { trustedRawJson } from "../values/raw-json.js";
import type { Reader } from "../values/reader.js";
import { skipBlanks } from "../values/tokens.js";
import { withExactNumbers } from "./exact.js";

const withoutLimits = variant({
  maxSize: 0,
  duplicateKeys: "last",
  protoKeys: "keep",
  invalidUnicode: "keep",
});

/** A patch applies whole or not at all, so one that is cut off is refused. */
const whole = variant({ allowPartial: false });

/** Numbers that go into text keep their spelling. */
function decodePatch(input: Input, data: unknown, settings: Settings): unknown {
  return decode(input, exactSettings(withExactNumbers(whole(settings)), isInput(data)));
}

const startsAsObject = (text: string): boolean => text[skipBlanks(text, 0)] === "{";

function isObjectText(text: string, settings: Settings): boolean {
  if (!startsAsObject(text)) return false;
  try {
    check(text, withoutLimits(settings));
    return true;
  } catch (error) {
    if (error instanceof DecodeError) return error.code === "MAX_DEPTH";
    throw error;
  }
}

/** An array of wider numbers, such as a `Float64Array`, is a value. */
function isBytes(value: unknown): value is Input {
  return isInput(value) && ((value as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1) === 1;
}

/** A string is a merge patch too, which replaces the document. Nobody means that by the text of an object. */
export function readChanges(changes: unknown, data: unknown, settings: Settings): unknown {
  if (typeof changes !== "string") return isBytes(changes) ? decodePatch(changes, data, settings) : changes;
  if (!isObjectText(changes, settings)) return changes;
  throw new TypeError(
    "the changes are a string, which would replace the whole document: to merge the object in it, pass raw(text) or parse(text)",
  );
}

/** A merge patch in a form that `readChanges` takes as it is, under any options. */
export function asChanges(value: unknown): unknown {
  return typeof value === "string" && startsAsObject(value) ? trustedRawJson(JSON.stringify(value)) : value;
}

export function readOperations(given: unknown, data: unknown, settings: Settings, reader: Reader): unknown[] {
  if (Array.isArray(given)) return given;
  const operations = isInput(given) ? decodePatch(given, data, settings) : reader.see(given);
  if (Array.isArray(operations)) return operations;
  throw new TypeError(`expected an array of operations, found ${describe(operations)}`);
}
