// Where text goes: to a pool when building, to the output when rewriting.
import { Region } from "../../../../assembly/shared/layout.js";
import { Flag, Frame, Limit, Mode, Reg } from "../../../../assembly/shared/scanner.js";
import { Tag } from "../../../../assembly/shared/tape.js";
import { bytes, registers, units } from "../../views.js";
import { has, inMode, unitIndex } from "./state.js";

/** Text is gathered in the wide pool, and moves to the narrow one if it stays ASCII. */
let textEnd = 0;
let textBits = 0;

export function beginText(): void {
  textEnd = registers[Reg.Wide] >> 1;
  textBits = 0;
}

export const hasText = (): boolean => textEnd > registers[Reg.Wide] >> 1;

export const textSoFar = (): Uint16Array => units.subarray(registers[Reg.Wide] >> 1, textEnd);

export function appendText(codePoint: number): void {
  textBits |= codePoint;
  if (codePoint > 0xffff) units[textEnd++] = 0xd7c0 + (codePoint >> 10);
  units[textEnd++] = codePoint > 0xffff ? 0xdc00 | (codePoint & 0x3ff) : codePoint;
}

/** Adds the text to its pool, and returns its tape word. */
export function endText(): number {
  const start = registers[Reg.Wide] >> 1;
  const length = textEnd - start;
  if (textBits >= 0x80) {
    registers[Reg.Wide] += length * 2;
    return (length << 3) | Tag.Wide;
  }
  for (let i = 0, out = registers[Reg.Narrow]; i < length; i++) bytes[out + i] = units[start + i];
  registers[Reg.Narrow] += length;
  return (length << 3) | Tag.Narrow;
}

export const isOutputFull = (): boolean =>
  inMode(Mode.Rewrite) && registers[Reg.Tape] > Region.Tape + Limit.Output;

function writeUnit(unit: number): void {
  if (registers[Reg.HasUnits]) units[registers[Reg.Tape]++ >> 1] = unit;
  else bytes[registers[Reg.Tape]] = unit;
  registers[Reg.Tape]++;
}

/** The `write` functions do nothing outside a rewrite. */
export function write(ascii: string): void {
  if (inMode(Mode.Rewrite)) for (let i = 0; i < ascii.length; i++) writeUnit(ascii.charCodeAt(i));
}

export function writeSpan(from: number, to: number): void {
  if (!inMode(Mode.Rewrite)) return;
  for (let p = from; p < to; p++) writeUnit(registers[Reg.HasUnits] ? units[unitIndex(p)] : bytes[p]);
}

export function writeLine(frame: number): void {
  if (has(Flag.Indent))
    write("\n" + " ".repeat(((frame - Region.Stack) / Frame.Size) * registers[Reg.IndentLength]));
}
