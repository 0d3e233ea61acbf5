// This folder is the scanner for hosts without WebAssembly. It follows assembly/scanner/ step for
// step, without the fast paths: every object is a map, and every number is text.
import { Char } from "../../../../assembly/shared/ascii.js";
import { Region } from "../../../../assembly/shared/layout.js";
import { Fault, Flag, Framing, type Mode, Reg, Status } from "../../../../assembly/shared/scanner.js";
import { Special } from "../../../../assembly/shared/tape.js";
import { bytes, registers, sizes, words } from "../../views.js";

export const has = (flags: Flag): boolean => (registers[Reg.Flags] & flags) !== 0;
export const inMode = (mode: Mode): boolean => registers[Reg.Mode] === mode;
export const inFraming = (framing: Framing): boolean => registers[Reg.Framing] === framing;
export const isAwaited = (p: number): boolean => p >= registers[Reg.End] && !registers[Reg.IsFinal];
export const isTooLarge = (p: number): boolean => p > sizes[Reg.SizeEnd >> 1];
/** The index in `units` of the unit that the window's byte at `p` stands for. */
export const unitIndex = (p: number): number => p + (Region.Units / 2 - Region.Input);

export function emit(word: number): void {
  words[registers[Reg.Tape] >> 2] = word;
  registers[Reg.Tape] += 4;
}

export function mark(p: number): void {
  if (has(Flag.Marks)) emit(((p - Region.Input) << 8) | Special.Mark);
}

/** Whether the input ends at `p`, or the record does. */
export function endsAt(p: number): boolean {
  if (p >= registers[Reg.End]) return true;
  if (inFraming(Framing.Lines)) return bytes[p] === Char.LineFeed;
  return inFraming(Framing.Sequence) && bytes[p] === Char.RecordSeparator;
}

export function fail(fault: Fault, p: number, isCutOff = false): Status {
  const tooLarge = isTooLarge(p);
  registers[Reg.Fault] = tooLarge ? Fault.TooLarge : fault;
  registers[Reg.Cursor] = tooLarge ? sizes[Reg.SizeEnd >> 1] : p;
  registers[Reg.IsCutOff] = isCutOff && !tooLarge ? 1 : 0;
  return Status.Failed;
}

export function suspend(p: number): Status {
  registers[Reg.Cursor] = p;
  return isTooLarge(p) ? fail(Fault.TooLarge, p) : Status.NeedsInput;
}

/** The token at `start` cannot go on at `seen`: waits if that is the window's end, else fails at `blamed`. */
export function stuck(fault: Fault, start: number, blamed = start, seen = start): Status {
  return isAwaited(seen) ? suspend(start) : fail(fault, blamed, endsAt(seen));
}
