import { Style, Token } from "../../assembly/shared/writer-layout.js";
import { RawJson } from "../values/raw-json.js";
import { CoderRules, isContainerText } from "./rules/coder.js";
import { EncodeError } from "./error.js";
import { forgetKeyOrders } from "./rules/key-order.js";
import { BytesOutput, type Output, TextOutput } from "./output.js";
import type { EncodeSettings } from "./settings.js";
import { Character, indentStyle, Tape, type Windows } from "./tape.js";
import { walk } from "./walk.js";

function styleOf(settings: EncodeSettings): number {
  return (
    Style.UnsafeExponent |
    (settings.indent ? indentStyle(" ", settings.indentLength) : 0) |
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
  readonly rules: CoderRules;
  readonly style: number;
  readonly surrogateCure: string;
}

/** Most programs encode with the same settings again and again. */
let lastPlan: Plan | undefined;

function makePlan(settings: EncodeSettings): Plan {
  const rules = new CoderRules(settings);
  const surrogateCure = 'invalidUnicode "replace" or "keep" would accept it';
  const plan = { settings, rules, style: styleOf(settings), surrogateCure };
  // The caller's functions and classes may hold on to anything.
  if (settings.sortBy === undefined && settings.tags === undefined) lastPlan = plan;
  return plan;
}

function requireContainer(value: unknown): void {
  if (value instanceof RawJson ? isContainerText(value.text) : typeof value === "object" && value !== null)
    return;
  const found = value instanceof RawJson ? "a raw scalar" : value === null ? "null" : typeof value;
  const reason = `expected an array or an object, found ${found}`;
  throw new EncodeError("NONREF", reason, "", "allowNonref would accept it");
}

function encode<Result>(
  value: unknown,
  settings: EncodeSettings,
  output: Output<Result>,
  windows?: Windows,
): Result {
  if (!settings.allowNonref) requireContainer(value);
  const { rules, style, surrogateCure } = lastPlan?.settings === settings ? lastPlan : makePlan(settings);
  const tape = new Tape(settings.backend, style, output, windows);
  tape.surrogateCure = surrogateCure;
  try {
    walk(rules.convert(value, ""), value, rules, tape);
    if (settings.finalNewline ?? settings.indent) tape.token(Token.Character, Character.Newline);
    return tape.finish();
  } finally {
    tape.release(settings.shrink);
    if (settings.shrink) forgetKeyOrders();
  }
}

/** The JSON text of a value. `windows` changes no result; tests make them tiny. */
export function encodeText(value: unknown, settings: EncodeSettings, windows?: Windows): string {
  return encode(value, settings, new TextOutput(), windows);
}

/** The JSON text of a value as UTF-8, in a buffer of its own. */
export function encodeBytes(
  value: unknown,
  settings: EncodeSettings,
  windows?: Windows,
): Uint8Array<ArrayBuffer> {
  return encode(value, settings, new BytesOutput(), windows);
}
