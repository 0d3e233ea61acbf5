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
  const rules = new CoderRules(settings);
  const tape = new Tape(settings.backend, styleOf(settings), output, windows);
  tape.surrogateCure = `${rules.adviceLead}invalidUnicode "replace" or "keep" would accept it`;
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
