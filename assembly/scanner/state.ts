import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import { Fault, Flag, Framing, Mode, Reg, Status } from "../shared/scanner";
import { Special } from "../shared/tape";

export function get(register: Reg): u32 {
  return load<u32>(Region.Registers + (register << 2));
}

export function set(register: Reg, value: u32): void {
  store<u32>(Region.Registers + (register << 2), value);
}

export function getSize(register: Reg): f64 {
  return load<f64>(Region.Registers + (register << 2));
}

export function setSize(register: Reg, value: f64): void {
  store<f64>(Region.Registers + (register << 2), value);
}

export function has(flags: Flag): bool {
  return (get(Reg.Flags) & flags) != 0;
}

export function inMode(mode: Mode): bool {
  return get(Reg.Mode) == <u32>mode;
}

export function inFraming(framing: Framing): bool {
  return get(Reg.Framing) == <u32>framing;
}

export function byteAt(p: u32): u32 {
  return load<u8>(p);
}

/** Where `Region.Units` has the unit that the window's byte at `p` stands for. */
export function unitAddress(p: u32): u32 {
  return (p << 1) + (Region.Units - 2 * Region.Input);
}

export function emit(word: u32): void {
  store<u32>(get(Reg.Tape), word);
  set(Reg.Tape, get(Reg.Tape) + 4);
}

export function mark(p: u32): void {
  if (has(Flag.Marks)) emit(((p - Region.Input) << 8) | Special.Mark);
}

/** Whether what stands at `p` is still to come. */
export function isAwaited(p: u32): bool {
  return p >= get(Reg.End) && !get(Reg.IsFinal);
}

/** Whether the input ends at `p`, or the record does. */
export function endsAt(p: u32): bool {
  if (p >= get(Reg.End)) return true;
  if (inFraming(Framing.Lines)) return byteAt(p) == Char.LineFeed;
  return inFraming(Framing.Sequence) && byteAt(p) == Char.RecordSeparator;
}

export function isTooLarge(p: u32): bool {
  return <f64>p > getSize(Reg.SizeEnd);
}

/** Excess size outranks a later fault, or the error would depend on where windows end. */
export function fail(fault: Fault, p: u32, isCutOff: bool = false): Status {
  const tooLarge = isTooLarge(p);
  set(Reg.Fault, tooLarge ? Fault.TooLarge : fault);
  set(Reg.Cursor, tooLarge ? <u32>getSize(Reg.SizeEnd) : p);
  set(Reg.IsCutOff, <u32>(isCutOff && !tooLarge));
  return Status.Failed;
}

export function suspend(p: u32): Status {
  if (isTooLarge(p)) return fail(Fault.TooLarge, p);
  set(Reg.Cursor, p);
  return Status.NeedsInput;
}

/** The token at `start` cannot go on at `seen`: waits if that is the window's end, else fails at `blamed`. */
export function stuck(fault: Fault, start: u32, blamed: u32, seen: u32): Status {
  return isAwaited(seen) ? suspend(start) : fail(fault, blamed, endsAt(seen));
}

export function unexpected(fault: Fault, p: u32): Status {
  return stuck(fault, p, p, p);
}
