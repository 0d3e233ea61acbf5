// Follows a selector. The floor is the innermost container that it has entered, and its frame's header is its state.
import { Char } from "../shared/ascii";
import { Region } from "../shared/layout";
import { Expect, Frame, Kind, Mode, Reg } from "../shared/scanner";
import { Cell, Member, State } from "../shared/selector";
import { Special } from "../shared/tape";
import { frameField } from "./containers";
import { byteAt, emit, get, mark, set } from "./state";
import { beginText, copyAscii, endText } from "./text";

function nextCell(cell: u32, unit: u32): u32 {
  let child = load<u32>(cell, Cell.Child);
  while (child && load<u32>(child, Cell.Unit) != unit) child = load<u32>(child, Cell.Sibling);
  return child;
}

/** Goes on matching the floor's key, with the text from `p` to `end`. */
export function matchKeyText(p: u32, end: u32, isWide: bool): void {
  let cell = get(Reg.KeyCell);
  for (; cell && p < end; p += 1 + <u32>isWide) cell = nextCell(cell, isWide ? <u32>load<u16>(p) : byteAt(p));
  set(Reg.KeyCell, cell);
}

/** Takes the string at `p` in one step, if it is plain ASCII and whole in the window. */
export function takePlainString(p: u32): bool {
  if (byteAt(p) != Char.Quote || !get(Reg.IsClean)) return false;
  const length = copyAscii(p + 1, get(Reg.Narrow));
  if (byteAt(p + 1 + length) != Char.Quote) return false;
  set(Reg.Cursor, p + length + 2);
  mark(p);
  mark(p + length + 2);
  beginText(length);
  emit(endText());
  return true;
}

/** As `takePlainString`, for a key of the floor. */
export function takePlainKey(p: u32, floor: u32): bool {
  if (!takePlainString(p)) return false;
  set(Reg.KeyCell, frameField(floor, Frame.Header));
  matchKeyText(p + 1, get(Reg.Cursor) - 1, false);
  return true;
}

/** False only if `state` surely does not name the key whose text starts at `p`. */
export function mayName(state: u32, p: u32): bool {
  for (let cell = state; cell; cell = inline.always(nextCell(cell, byteAt(p++)))) {
    if (byteAt(p) == Char.Quote) return load<u32>(cell, Cell.Target) != 0;
    if (byteAt(p) == Char.Backslash || byteAt(p) >= 0x80) return true;
  }
  return false;
}

/** The first of a state's pairs whose index is at least `index`, or their end. */
function pairFrom(state: u32, index: u32): u32 {
  let low = load<u32>(state, State.Indexes);
  for (let high = load<u32>(state, State.IndexesEnd); low < high;) {
    const middle = low + (((high - low) >> 4) << 3);
    if (load<u32>(middle) < index) low = middle + 8;
    else high = middle;
  }
  return low;
}

/** The first index that `state` names from `index` on, or -1. */
export function nextNamedIndex(state: u32, index: u32): u32 {
  const pair = pairFrom(state, index);
  return pair < load<u32>(state, State.IndexesEnd) ? load<u32>(pair) : -1;
}

/** Whether the floor is a container in which the selector leaves members out. */
export function hasUnnamedMembers(floor: u32): bool {
  return floor != <u32>Region.Stack && !load<u32>(frameField(floor, Frame.Header), State.Any);
}

function memberState(frame: u32, kind: u32): u32 {
  if (kind == Kind.Top) return get(Reg.Selector);
  const state = frameField(frame, Frame.Header);
  const index = frameField(frame, Frame.State);
  let target: u32 = 0;
  if (kind & Kind.Object) target = get(Reg.KeyCell) ? load<u32>(get(Reg.KeyCell), Cell.Target) : 0;
  else if (nextNamedIndex(state, index) == index) target = load<u32>(pairFrom(state, index), 4);
  return target ? target : load<u32>(state, State.Any);
}

/** Tells of the floor's member whose value starts at `p`, and sets the mode for it. Returns its state. */
export function enterMember(p: u32, frame: u32, kind: u32): u32 {
  const state = memberState(frame, kind);
  emit(((p - Region.Input) << 8) | Special.Enter);
  emit((state << 8) | byteAt(p));
  emit(
    kind & Kind.Array
      ? frameField(frame, Frame.State)
      : <u32>(kind == Kind.Top ? Member.Document : Member.Named),
  );
  set(Reg.IsEntered, 1);
  if (state && load<u32>(state, State.IsBuilt)) set(Reg.Mode, Mode.Build);
  return state;
}

/** Tells that the floor's member has ended at `p`. */
export function leaveMember(p: u32, frame: u32): void {
  emit(((p - Region.Input) << 8) | Special.Leave);
  emit(frameField(frame + Frame.Size, Frame.State));
  set(Reg.IsEntered, 0);
  set(Reg.Mode, Mode.Check);
}

// Where the fast path stopped inside the floor's next member, which no path names. 0 is no frame.
let skippedFrame: u32 = 0;
let skippedCursor: u32 = 0;
let skippedExpect: Expect = Expect.Member;

export function noteSkipped(p: u32, frame: u32, expect: Expect): void {
  skippedFrame = frame;
  skippedCursor = p;
  skippedExpect = expect;
}

/** Between two scans the frames above the current one may be lost. */
export function forgetSkipped(): void {
  skippedFrame = 0;
}

/** Moves past what the fast path has checked of the member just entered. False if that is nothing. */
export function resumeSkipped(): bool {
  if (!skippedFrame) return false;
  set(Reg.Frame, skippedFrame);
  set(Reg.Cursor, skippedCursor);
  set(Reg.Expect, skippedExpect);
  forgetSkipped();
  return true;
}
