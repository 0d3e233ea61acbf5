// The grammar, one token a step, with all its state in the registers. fast-path.ts is its fast path.
import { computePowers } from "../numbers/powers";
import { Char } from "../shared/ascii";
import { Region, Size } from "../shared/layout";
import {
  Comment,
  Encoding,
  Expect,
  Fault,
  Flag,
  Framing,
  Frame,
  Kind,
  Limit,
  Mode,
  Reg,
  Status,
} from "../shared/scanner";
import { Special } from "../shared/tape";
import { computePacks } from "./utf8";
import { frameField, seal, setFrameField, spill } from "./containers";
import { isBareKeyCharacter, mayStartIdentifier } from "./json5";
import { isOutputFull, putClose, putColon, putMemberStart, writeAscii } from "./output";
import { forgetRepeats } from "./repeats";
import {
  enterMember,
  forgetSkipped,
  hasUnnamedMembers,
  leaveMember,
  resumeSkipped,
  takePlainKey,
  takePlainString,
} from "./selection";
import { clearShapesIfStale } from "./shapes";
import { Building, Checking, Rewriting, scanFast } from "./fast-path";
import {
  byteAt,
  emit,
  endsAt,
  fail,
  get,
  getSize,
  has,
  inFraming,
  inMode,
  isAwaited,
  isTooLarge,
  mark,
  set,
  setSize,
  suspend,
  unexpected,
} from "./state";
import { computeTextTables } from "./text";
import {
  beginScalar,
  beginToken,
  continueToken,
  discardRecord,
  isBlank,
  isQuote,
  skipBlanks,
} from "./tokens";
import { loadWindow } from "./window";

function advance(p: u32, expect: Expect): Status {
  set(Reg.Cursor, p);
  set(Reg.Expect, expect);
  return Status.Running;
}

function push(kind: u32): void {
  const parent = get(Reg.Frame);
  const frame = parent + Frame.Size;
  const isUnderKey = frameField(parent, Frame.Kind) & Kind.Shaped;
  setFrameField(frame, Frame.Header, get(Reg.Tape));
  setFrameField(frame, Frame.State, 0);
  setFrameField(frame, Frame.Kind, kind);
  setFrameField(frame, Frame.Context, frameField(parent, isUnderKey ? Frame.State : Frame.Context));
  set(Reg.Frame, frame);
}

function pop(end: u32): void {
  const frame = get(Reg.Frame);
  if (frame == get(Reg.Spilled)) {
    set(Reg.Spilled, frame - Frame.Size);
    if (frame > get(Reg.Floor)) {
      mark(end);
      emit(Special.Close);
    }
  }
  set(Reg.Frame, frame - Frame.Size);
  advance(end, Expect.Finished);
}

function open(p: u32): Status {
  if (get(Reg.Frame) >= get(Reg.DepthLimit)) return fail(Fault.TooDeep, p + 1);
  const isBuilt = inMode(Mode.Build);
  push(byteAt(p) == Char.OpenBracket ? Kind.Array : isBuilt ? Kind.Object | Kind.Shaped : Kind.Object);
  if (inMode(Mode.Rewrite)) writeAscii(byteAt(p));
  if (isBuilt) {
    emit(0);
    if (has(Flag.Events) || get(Reg.Frame) - get(Reg.Spilled) > <u32>(Limit.TapeNesting * Frame.Size))
      spill();
  }
  return advance(p + 1, Expect.Member);
}

/** `afterValue` is false in an empty container and after a trailing comma. */
function close(p: u32, afterValue: bool): Status {
  const frame = get(Reg.Frame);
  const kind = frameField(frame, Frame.Kind);
  if (inMode(Mode.Rewrite)) {
    set(Reg.Tape, putClose(get(Reg.Tape), frame, byteAt(p), !afterValue && !(kind & Kind.Continued)));
  } else if (inMode(Mode.Build) && frame > get(Reg.Spilled)) {
    const state = frameField(frame, Frame.State) + <u32>(afterValue && (kind & Kind.Array) != 0);
    set(Reg.Tape, seal(frameField(frame, Frame.Header), kind, state, get(Reg.Tape)));
  }
  pop(p + 1);
  if (frame == get(Reg.Floor)) {
    setFrameField(frame, Frame.State, frameField(frame, Frame.State) + <u32>afterValue);
    set(Reg.Floor, frame - Frame.Size);
  }
  return Status.Running;
}

/** Opens the container at `p` as the new floor. */
function descend(p: u32, state: u32): Status {
  if (open(p) == Status.Failed) return Status.Failed;
  const frame = get(Reg.Frame);
  setFrameField(frame, Frame.Header, state);
  set(Reg.Floor, frame);
  set(Reg.Spilled, frame);
  set(Reg.IsEntered, 0);
  return Status.Running;
}

/** A tag has a frame, but does not count towards the depth. */
function openTag(p: u32): Status {
  if (get(Reg.DepthLimit) >= <u32>(Region.Stack + 2 * Size.Depth * Frame.Size))
    return fail(Fault.TooDeep, p + 1);
  set(Reg.DepthLimit, get(Reg.DepthLimit) + Frame.Size);
  push(Kind.TagName);
  if (inMode(Mode.Build)) {
    emit(Special.OpenTag);
    set(Reg.Spilled, get(Reg.Frame));
  }
  return advance(p + 1, Expect.Value);
}

function beginValue(p: u32, frame: u32, kind: u32): Status {
  const c = byteAt(p);
  let state: u32 = 0;
  if (frame == get(Reg.Floor)) {
    if (get(Reg.Selector) && !get(Reg.IsEntered)) {
      if (get(Reg.Tape) > <u32>(Region.Tape + Limit.Selected)) return Status.OutputFull;
      state = enterMember(p, frame, kind);
      if (resumeSkipped()) return Status.Running;
    }
    if (!get(Reg.Selector) || inMode(Mode.Build)) setSize(Reg.SizeEnd, <f64>p + getSize(Reg.SizeLimit));
  }
  if (!(kind & (Kind.Array | Kind.Object))) setFrameField(frame, Frame.Header, c);
  if (c == Char.OpenBracket || c == Char.OpenBrace)
    return state && inMode(Mode.Check) ? descend(p, state) : open(p);
  if (state && inMode(Mode.Build) && takePlainString(p)) return advance(get(Reg.Cursor), Expect.Finished);
  return c == Char.OpenParen && has(Flag.Tags) ? openTag(p) : beginScalar(p);
}

function acceptDocument(p: u32, expect: Expect): Status {
  if (get(Reg.Selector)) emit(Special.Accept);
  else if (inMode(Mode.Build)) set(Reg.Accepted, get(Reg.Accepted) + 1);
  if (inMode(Mode.Rewrite) && has(Flag.FinalNewline)) writeAscii(Char.LineFeed);
  return advance(p, expect);
}

function opensContainer(c: u32): bool {
  return c == Char.OpenBracket || c == Char.OpenBrace || c == Char.OpenParen;
}

function isUnwantedScalar(): bool {
  return has(Flag.ContainersOnly) && !opensContainer(frameField(Region.Stack, Frame.Header));
}

function finishDocument(p: u32): Status {
  // Text after a single document is the first fault, as in JSON::XS.
  if (!inFraming(Framing.Single) && isUnwantedScalar()) return fail(Fault.NotContainer, p);
  setFrameField(Region.Stack, Frame.State, frameField(Region.Stack, Frame.State) + 1);
  if (get(Reg.Framing) >= <u32>Framing.Lines) return advance(p, Expect.LineEnd);
  acceptDocument(p, inFraming(Framing.Values) ? Expect.Member : Expect.End);
  return inFraming(Framing.Prefix) ? Status.Done : Status.Running;
}

function finishValue(p: u32, frame: u32, kind: u32): Status {
  if (frame == get(Reg.Floor)) {
    if (isTooLarge(p)) return fail(Fault.TooLarge, p);
    setSize(Reg.SizeEnd, Infinity);
    if (get(Reg.Selector)) leaveMember(p, frame);
    if (kind == Kind.Top) return finishDocument(p);
    if (byteAt(p) == Char.Comma && !has(Flag.Events)) return takeSeparator(p, frame, kind);
  } else if (kind == Kind.TagName) {
    if (!isQuote(frameField(frame, Frame.Header))) return fail(Fault.TagName, p);
  } else if (kind == Kind.TagValues) {
    if (frameField(frame, Frame.Header) != Char.OpenBracket) return fail(Fault.TagValues, p);
    set(Reg.DepthLimit, get(Reg.DepthLimit) - Frame.Size);
    pop(p);
    return Status.Running;
  }
  return advance(p, Expect.Separator);
}

function closerOf(kind: u32): u32 {
  return kind & Kind.Object ? Char.CloseBrace : Char.CloseBracket;
}

function beginDocument(p: u32): Status {
  if (p >= get(Reg.End) && get(Reg.Framing) >= <u32>Framing.Values) return Status.Done;
  if (byteAt(p) == Char.RecordSeparator && inFraming(Framing.Sequence)) return advance(p + 1, Expect.Member);
  return advance(p, Expect.Value);
}

function beginMember(p: u32, frame: u32, kind: u32): Status {
  if (kind == Kind.Top) return beginDocument(p);
  const c = byteAt(p);
  if (c == closerOf(kind) && (!(kind & Kind.Continued) || has(Flag.Relaxed | Flag.Json5)))
    return close(p, false);
  if (inMode(Mode.Rewrite)) set(Reg.Tape, putMemberStart(get(Reg.Tape), frame, kind));
  if (kind & Kind.Array) return advance(p, Expect.Value);
  if (isQuote(c)) return beginToken(Expect.String, true);
  const isBare = (has(Flag.BareKeys) && isBareKeyCharacter(c)) || (has(Flag.Json5) && mayStartIdentifier(c));
  return isBare ? beginToken(Expect.BareKey, true) : unexpected(Fault.Key, p);
}

function takeSeparator(p: u32, frame: u32, kind: u32): Status {
  const c = byteAt(p);
  if (kind == Kind.TagName) {
    if (c != Char.CloseParen) return unexpected(Fault.TagClose, p);
    setFrameField(frame, Frame.Kind, Kind.TagValues);
    return advance(p + 1, Expect.Value);
  }
  if (c == closerOf(kind)) return close(p, true);
  if (c != Char.Comma)
    return unexpected(kind & Kind.Object ? Fault.ObjectSeparator : Fault.ArraySeparator, p);
  setFrameField(frame, Frame.Kind, kind | Kind.Continued);
  if (kind & Kind.Array) setFrameField(frame, Frame.State, frameField(frame, Frame.State) + 1);
  return advance(p + 1, Expect.Member);
}

/** In a sequence, a number or literal that no blank follows may be cut short (RFC 7464, section 2.4). */
function endBareRecord(p: u32): Status {
  if (isAwaited(p)) return suspend(p);
  return isBlank(byteAt(p)) ? acceptDocument(p, Expect.RecordMark) : unexpected(Fault.LineEnd, p);
}

function step(): Status {
  const expect = <Expect>get(Reg.Expect);
  const frame = get(Reg.Frame);
  const kind = frameField(frame, Frame.Kind);
  if (inMode(Mode.Rewrite) && isOutputFull(get(Reg.Tape))) return Status.OutputFull;
  if (expect == Expect.Finished) {
    const delivers = frame == get(Reg.Floor) && has(Flag.Events) && inMode(Mode.Build);
    const status = finishValue(get(Reg.Cursor), frame, kind);
    return status == Status.Running && delivers ? Status.Delivered : status;
  }
  if (expect == Expect.Discard) return discardRecord();
  if (expect >= Expect.String) return continueToken(expect);
  const isSequence = inFraming(Framing.Sequence);
  if (expect == Expect.LineEnd && isSequence) {
    const first = frameField(frame, Frame.Header);
    if (!opensContainer(first) && !isQuote(first)) return endBareRecord(get(Reg.Cursor));
  }
  const isBetweenRecords = kind == Kind.Top && expect == Expect.Member;
  const status = skipBlanks(expect == Expect.LineEnd || (inFraming(Framing.Lines) && !isBetweenRecords));
  if (status != Status.Running) return status;
  const p = get(Reg.Cursor);
  switch (expect) {
    case Expect.Member:
      return beginMember(p, frame, kind);
    case Expect.Value:
      return beginValue(p, frame, kind);
    case Expect.Separator:
      return takeSeparator(p, frame, kind);
    case Expect.Colon:
      if (byteAt(p) != Char.Colon) return unexpected(Fault.Colon, p);
      if (inMode(Mode.Rewrite)) set(Reg.Tape, putColon(get(Reg.Tape)));
      return advance(p + 1, Expect.Value);
    case Expect.LineEnd:
      if (byteAt(p) != Char.LineFeed && !endsAt(p)) return fail(Fault.LineEnd, p);
      return acceptDocument(p, isSequence ? Expect.RecordMark : Expect.Member);
    case Expect.RecordMark:
      return endsAt(p) ? advance(p, Expect.Member) : fail(Fault.RecordMark, p);
    default:
      if (p < get(Reg.End)) return fail(Fault.End, p);
      return isUnwantedScalar() ? fail(Fault.NotContainer, p) : Status.Done;
  }
}

/**
 * Under a selector, the floor's next member as `step` would take it, in fewer steps where its text is plain.
 * It stops wherever the registers are as `step` would have left them.
 */
function stepIntoMember(frame: u32): Status {
  const kind = frameField(frame, Frame.Kind);
  let p = get(Reg.Cursor);
  if (kind & Kind.Object) {
    if (!takePlainKey(p, frame)) return step();
    p = get(Reg.Cursor);
    if (byteAt(p) != Char.Colon) return advance(p, Expect.Colon);
    p += 1 + <u32>(byteAt(p + 1) == Char.Space);
    advance(p, Expect.Value);
  }
  const c = byteAt(p);
  if (c != Char.Quote && (c | 0x20) != Char.OpenBrace) return step();
  advance(p, Expect.Value);
  return beginValue(p, frame, kind);
}

/** Not for JSON5, where the fast path would take the 0 of `0x1` for a number. */
function scanFastIfPossible(): void {
  if (
    get(Reg.Expect) != Expect.Member ||
    !get(Reg.IsClean) ||
    get(Reg.Comment) ||
    has(Flag.Tags | Flag.Json5)
  )
    return;
  const frame = get(Reg.Frame);
  if (inMode(Mode.Check)) {
    if (frame > get(Reg.Floor) || hasUnnamedMembers(frame)) scanFast<Checking>();
  } else if (frame > get(Reg.Floor)) {
    if (inMode(Mode.Rewrite)) scanFast<Rewriting>();
    else if (!has(Flag.Events)) scanFast<Building>();
  }
}

/** Sets the registers for the start of an input. */
export function reset(flags: u32, framing: Framing, mode: Mode, maxDepth: u32): void {
  setSize(Reg.SizeLimit, Infinity);
  setSize(Reg.SizeEnd, Infinity);
  set(Reg.Flags, flags);
  set(Reg.Framing, framing);
  set(Reg.Mode, mode);
  set(Reg.DepthLimit, Region.Stack + maxDepth * Frame.Size);
  set(Reg.Floor, Region.Stack);
  set(Reg.Frame, Region.Stack);
  set(Reg.Selector, 0);
  set(Reg.IsEntered, 0);
  set(Reg.Expect, framing == Framing.Sequence ? Expect.RecordMark : Expect.Member);
  set(Reg.Comment, Comment.None);
  setFrameField(Region.Stack, Frame.State, 0);
  setFrameField(Region.Stack, Frame.Kind, Kind.Top);
}

/** Scans from the cursor until the caller is needed. What it wrote stays until the next call. */
export function scan(): Status {
  beginTape();
  return run();
}

function beginTape(): void {
  computeTextTables();
  if (inMode(Mode.Build) || get(Reg.Selector)) {
    computePowers();
    computePacks();
  }
  clearShapesIfStale();
  forgetRepeats();
  forgetSkipped();
  set(Reg.Tape, Region.Tape);
  set(Reg.Doubles, Region.Doubles);
  set(Reg.Narrow, Region.NarrowPool);
  set(Reg.Wide, Region.WidePool);
  set(Reg.Accepted, 0);
  set(Reg.HighIndexes, 0);
  set(Reg.Spilled, inMode(Mode.Build) ? get(Reg.Frame) : get(Reg.Floor));
}

function run(): Status {
  let status: Status;
  do {
    scanFastIfPossible();
    const frame = get(Reg.Frame);
    const isInFloor = frame == get(Reg.Floor) && frame != <u32>Region.Stack && !get(Reg.Comment);
    status = isInFloor && get(Reg.Expect) == Expect.Member ? stepIntoMember(frame) : step();
  } while (status == Status.Running);
  if (inMode(Mode.Build)) spill();
  assert(get(Reg.Doubles) <= <u32>Region.NarrowPool && get(Reg.Narrow) <= <u32>Region.WidePool);
  assert(get(Reg.Tape) <= <u32>(inMode(Mode.Rewrite) ? Region.Stack : Region.Doubles));
  assert(get(Reg.Wide) <= <u32>Region.Stack && get(Reg.Frame) < <u32>Region.Delimiters);
  assert(get(Reg.Cursor) <= get(Reg.End));
  return status;
}

/** `reset`, `loadWindow` and `scan` in one call, for a single document that is all in the window. */
export function scanDocument(length: u32, encoding: Encoding, flags: u32, mode: Mode, maxDepth: u32): Status {
  reset(flags, Framing.Single, mode, maxDepth);
  loadWindow(length, encoding, true);
  beginTape();
  // The usual document is one container with nothing around it, and needs no step of the grammar.
  if ((byteAt(Region.Input) | 0x20) == Char.OpenBrace && maxDepth > 0) {
    setFrameField(Region.Stack, Frame.Header, byteAt(Region.Input));
    open(Region.Input);
    scanFastIfPossible();
    if (get(Reg.Expect) == Expect.Finished && get(Reg.Cursor) == get(Reg.End)) return Status.Done;
  }
  return run();
}
