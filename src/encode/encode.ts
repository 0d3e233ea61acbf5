import { Style, Token } from "../../assembly/shared/writer-layout.js";
import { RawJson } from "../values/raw-json.js";
import { endsWithNewline, indentStep } from "../values/gap.js";
import { option, type Wording } from "../values/wording.js";
import { gapStyle, isPlainGap, withGap } from "./indent.js";
import type { Rules } from "./rules/rules.js";
import { StepwiseRules } from "./rules/stepwise.js";
import { CoderRules, isContainerText } from "./rules/coder.js";
import { encodeError } from "./error.js";
import { forgetKeyOrders } from "./rules/key-order.js";
import { BytesOutput, type Output, TextOutput } from "./output.js";
import type { EncodeSettings } from "./settings.js";
import { Character, Tape, type Windows } from "./tape.js";
import { walk } from "./walk.js";

function styleOf(settings: EncodeSettings): number {
  return (
    (settings.isNative ? 0 : Style.UnsafeExponent) |
    (settings.indent ? gapStyle(indentStep(settings)) : 0) |
    (settings.spaceBefore ? Style.SpaceBefore : 0) |
    (settings.spaceAfter ? Style.SpaceAfter : 0) |
    (settings.ascii ? Style.Ascii : 0) |
    (settings.latin1 ? Style.Latin1 : 0) |
    (settings.escapeSlash ? Style.EscapeSlash : 0) |
    (settings.invalidUnicode === "keep" ? Style.EscapeSurrogates : 0) |
    (settings.invalidUnicode === "replace" ? Style.ReplaceSurrogates : 0)
  );
}

/** What follows from the settings alone. */
interface Plan {
  readonly settings: EncodeSettings;
  readonly rules: Rules;
  readonly style: number;
  readonly surrogateAdvice: Wording;
}

/** Most programs encode with the same settings again and again. */
let lastPlan: Plan | undefined;

function makePlan(settings: EncodeSettings): Plan {
  const { isNative, replacer } = settings;
  const rules = isNative || replacer ? new StepwiseRules(settings) : new CoderRules(settings);
  const surrogateAdvice = [option("invalidUnicode", "keep"), " would accept it"];
  const plan = { settings, rules, style: styleOf(settings), surrogateAdvice };
  // The caller's functions and classes may hold on to anything.
  if (settings.sortBy === undefined && settings.tags === undefined && !replacer) lastPlan = plan;
  return plan;
}

function requireContainer(value: unknown): void {
  if (value instanceof RawJson ? isContainerText(value.text) : typeof value === "object" && value !== null)
    return;
  const found = value instanceof RawJson ? "a raw scalar" : value === null ? "null" : typeof value;
  const reason = `expected an array or an object, found ${found}`;
  throw encodeError("NONREF", reason, "", [option("allowNonref"), " would accept it"]);
}

/** With `mayBeAbsent`, a value that has no text gives `undefined`. Without, it is written as `null`. */
function encode<Result>(
  value: unknown,
  settings: EncodeSettings,
  output: Output<Result>,
  windows: Windows | undefined,
  mayBeAbsent: boolean,
): Result | undefined {
  if (!settings.allowNonref) requireContainer(value);
  const { rules, style, surrogateAdvice } = lastPlan?.settings === settings ? lastPlan : makePlan(settings);
  const tape = new Tape(settings.backend, style, output, windows);
  tape.surrogateAdvice = surrogateAdvice;
  try {
    const converted = rules.convert(value, "", settings.replacer ? { "": value } : undefined);
    if (converted === undefined && mayBeAbsent) return undefined;
    walk(converted, value, rules, tape);
    if (endsWithNewline(settings)) tape.token(Token.Character, Character.Newline);
    return tape.finish();
  } finally {
    tape.release(settings.shrink);
    if (settings.shrink) forgetKeyOrders();
  }
}

function needsGap(settings: EncodeSettings): boolean {
  return typeof settings.space === "string" && settings.indent && !isPlainGap(indentStep(settings));
}

function textOf(
  value: unknown,
  settings: EncodeSettings,
  windows?: Windows,
  mayBeAbsent = false,
): string | undefined {
  const text = encode(value, settings, new TextOutput(), windows, mayBeAbsent);
  return needsGap(settings) ? text && withGap(text, indentStep(settings)) : text;
}

function bytesOf(
  value: unknown,
  settings: EncodeSettings,
  windows?: Windows,
  mayBeAbsent = false,
): Uint8Array<ArrayBuffer> | undefined {
  if (!needsGap(settings)) return encode(value, settings, new BytesOutput(), windows, mayBeAbsent);
  const text = textOf(value, settings, windows, mayBeAbsent);
  return text === undefined ? undefined : new TextEncoder().encode(text);
}

/** The JSON text of a value, or `undefined` if it has none, as from `JSON.stringify`. */
export function encodeIfAny(
  value: unknown,
  settings: EncodeSettings,
  asBytes: boolean,
): string | Uint8Array | undefined {
  return (asBytes ? bytesOf : textOf)(value, settings, undefined, true);
}

/** The JSON text of a value. `windows` changes no result; tests make them tiny. */
export function encodeText(value: unknown, settings: EncodeSettings, windows?: Windows): string {
  return textOf(value, settings, windows)!;
}

/** The JSON text of a value as UTF-8, in a buffer of its own. */
export function encodeBytes(
  value: unknown,
  settings: EncodeSettings,
  windows?: Windows,
): Uint8Array<ArrayBuffer> {
  return bytesOf(value, settings, windows)!;
}
