// The plain counterpart of assembly/writer/.
import {
  After,
  Entry,
  IndentShift,
  Style,
  Token,
  WriterRegister,
  WriterSize,
  WriterStatus,
} from "../../../../assembly/shared/writer-layout.js";
import {
  keyBytes,
  outputBytes,
  writerRegisters,
  tapeBigints,
  tapeNumbers,
  tapeWords,
  textUnits,
} from "../views.js";

const SHORT_ESCAPES = '\b\t\n\f\r"\\/';
const ESCAPE_LETTERS = 'btnfr"\\/';

let length = 0;

function writeAscii(text: string): void {
  for (let i = 0; i < text.length; i++) outputBytes[length++] = text.charCodeAt(i);
}

function writeNumber(value: number, style: number): void {
  const hasExponent = style & Style.UnsafeExponent && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  writeAscii(hasExponent ? value.toExponential() : String(value));
}

function writeEscape(unit: number): void {
  const letter = ESCAPE_LETTERS.charAt(SHORT_ESCAPES.indexOf(String.fromCharCode(unit)));
  writeAscii(`\\${letter || `u${unit.toString(16).padStart(4, "0")}`}`);
}

function writeUtf8(point: number): void {
  const following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  outputBytes[length++] = (0xf80 >> following) | (point >> (6 * following));
  for (let i = following - 1; i >= 0; i--) outputBytes[length++] = 0x80 | ((point >> (6 * i)) & 0x3f);
  writerRegisters[WriterRegister.Wide] = 1;
}

/** Returns false at a lone surrogate that the style does not allow. */
function writeText(from: number, to: number, style: number, escapes: boolean): boolean {
  const lastRaw = style & Style.Ascii ? 0x7f : style & Style.Latin1 ? 0xff : 0xffff;
  const slash = style & Style.EscapeSlash ? 0x2f : -1;
  while (from < to) {
    const unit = textUnits[from++];
    if (unit < 0x80) {
      if (escapes && (unit < 0x20 || unit === 0x22 || unit === 0x5c || unit === slash)) writeEscape(unit);
      else outputBytes[length++] = unit;
    } else if (unit < 0xd800 || unit > 0xdfff) {
      (unit > lastRaw ? writeEscape : writeUtf8)(unit);
    } else if (unit < 0xdc00 && from < to && (textUnits[from] & 0xfc00) === 0xdc00) {
      const low = textUnits[from++];
      if (unit > lastRaw) [unit, low].forEach(writeEscape);
      else writeUtf8(0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff));
    } else if (style & Style.ReplaceSurrogates) {
      (unit > lastRaw ? writeEscape : writeUtf8)(0xfffd);
    } else if (style & Style.EscapeSurrogates) {
      writeEscape(unit);
    } else {
      return false;
    }
  }
  return true;
}

function writeNewline(style: number): void {
  writeAscii("\n");
  const end = length + writerRegisters[WriterRegister.Depth] * (style >> IndentShift.Length);
  while (length < end) outputBytes[length++] = style >> IndentShift.Character;
}

function writeSeparator(after: After, style: number): void {
  if (after === After.Value) writeAscii(",");
  if (after !== After.Nothing && style & Style.Indent) writeNewline(style);
  else if (after === After.Value && style & Style.SpaceAfter) writeAscii(" ");
}

function writeColon(style: number): After {
  writeAscii(style & Style.SpaceBefore ? " :" : ":");
  if (style & Style.SpaceAfter) writeAscii(" ");
  return After.Nothing;
}

/** Returns what the entry leaves behind, or `undefined` at a lone surrogate. */
function writeEntry(index: number, after: After, style: number): After | undefined {
  const word = tapeWords[index * 2];
  const token: Token = (word & Entry.Mark) === Entry.Mark ? word & Entry.TokenMask : Token.Number;
  const payload = (word >> Entry.PayloadShift) & Entry.PayloadMask;
  if (token <= Token.Start) writeSeparator(after, style);
  switch (token) {
    case Token.Number:
      writeNumber(tapeNumbers[index], style);
      return After.Value;
    case Token.Key: {
      const slot = payload * WriterSize.KeySlot;
      for (let i = 1; i < keyBytes[slot]; i++) outputBytes[length++] = keyBytes[slot + i];
      return writeColon(style);
    }
    case Token.String:
    case Token.Escaped:
    case Token.Verbatim: {
      const quote = token === Token.String ? '"' : "";
      const to = (writerRegisters[WriterRegister.Unit] += payload);
      writeAscii(quote);
      if (!writeText(to - payload, to, style, token !== Token.Verbatim)) return undefined;
      writeAscii(quote);
      return After.Value;
    }
    case Token.Bigint:
      writeAscii(`${payload === 0 ? "" : "-"}${tapeBigints[writerRegisters[WriterRegister.Entry]++]}`);
      return After.Value;
    case Token.Null:
    case Token.True:
    case Token.False:
      writeAscii(token === Token.Null ? "null" : token === Token.True ? "true" : "false");
      return After.Value;
    case Token.Open:
      writerRegisters[WriterRegister.Depth]++;
      outputBytes[length++] = payload;
      return After.Opening;
    case Token.Close:
      writerRegisters[WriterRegister.Depth]--;
      if (style & Style.Indent && after === After.Value) writeNewline(style);
      outputBytes[length++] = payload;
      return After.Value;
    case Token.Character:
      outputBytes[length++] = payload;
      return After.Value;
    case Token.Colon:
      return writeColon(style);
    default:
      return After.Nothing;
  }
}

/** Writes the first `entries` of the tape, going on from the writerRegisters, until the output has `room` bytes. */
export function writeTape(entries: number, style: number, room: number): WriterStatus {
  length = writerRegisters[WriterRegister.Length];
  while (writerRegisters[WriterRegister.Entry] < entries) {
    if (length >= room) return WriterStatus.Full;
    const after = writeEntry(
      writerRegisters[WriterRegister.Entry]++,
      writerRegisters[WriterRegister.After],
      style,
    );
    writerRegisters[WriterRegister.Length] = length;
    if (after === undefined) return WriterStatus.LoneSurrogate;
    writerRegisters[WriterRegister.After] = after;
  }
  writerRegisters[WriterRegister.Entry] = writerRegisters[WriterRegister.Unit] = 0;
  return WriterStatus.Done;
}
