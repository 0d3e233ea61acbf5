import { Char } from "../../../../assembly/shared/ascii.js";
import { Region, Size } from "../../../../assembly/shared/layout.js";
import {
  Comment,
  type Encoding,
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
} from "../../../../assembly/shared/scanner.js";
import { Special, Tag } from "../../../../assembly/shared/tape.js";
import { bytes, registers, sizes, words } from "../../views.js";
import { isBareKeyCharacter, mayStartIdentifier } from "./json5.js";
import { isOutputFull, write, writeLine, writeSpan } from "./output.js";
import { enterMember, leaveMember } from "./selection.js";
import {
  emit,
  endsAt,
  fail,
  has,
  inFraming,
  inMode,
  isAwaited,
  isTooLarge,
  mark,
  stuck,
  suspend,
} from "./state.js";
import { beginScalar, beginToken, continueToken, isBlank, isQuote, skipBlanks } from "./tokens.js";
import { loadWindow } from "./window.js";

/** The index in `words` of a field of the current frame. */
const field = (offset: Frame): number => (registers[Reg.Frame] + offset) >> 2;
const isAtFloor = (): boolean => registers[Reg.Frame] === registers[Reg.Floor];
const closerOf = (kind: Kind): Char => (kind & Kind.Object ? Char.CloseBrace : Char.CloseBracket);
const opensContainer = (c: number): boolean =>
  c === Char.OpenBracket || c === Char.OpenBrace || c === Char.OpenParen;

function advance(p: number, expect: Expect): Status {
  registers[Reg.Cursor] = p;
  registers[Reg.Expect] = expect;
  return Status.Running;
}

/** Every container starts as an event. `close` rewrites the word of one that is whole on this tape. */
function push(kind: Kind, event: Special): void {
  const frame = (registers[Reg.Frame] += Frame.Size);
  words[field(Frame.Header)] = registers[Reg.Tape];
  words[field(Frame.State)] = 0;
  words[field(Frame.Kind)] = kind;
  if (!inMode(Mode.Build)) return;
  emit(event);
  if (has(Flag.Events) || frame - registers[Reg.Spilled] > Limit.TapeNesting * Frame.Size)
    registers[Reg.Spilled] = frame;
}

function pop(end: number): Status {
  const frame = registers[Reg.Frame];
  if (frame === registers[Reg.Spilled]) {
    registers[Reg.Spilled] -= Frame.Size;
    if (!isAtFloor()) {
      mark(end);
      emit(Special.Close);
    }
  }
  registers[Reg.Frame] -= Frame.Size;
  if (frame === registers[Reg.Floor]) registers[Reg.Floor] -= Frame.Size;
  return advance(end, Expect.Finished);
}

function close(p: number, kind: Kind, afterValue: boolean): Status {
  if (afterValue || kind & Kind.Continued) writeLine(registers[Reg.Frame] - Frame.Size);
  writeSpan(p, p + 1);
  if (inMode(Mode.Build) && registers[Reg.Frame] > registers[Reg.Spilled]) {
    const length = words[field(Frame.State)] + (afterValue ? 1 : 0);
    words[words[field(Frame.Header)] >> 2] = kind & Kind.Object ? Special.Map : (length << 3) | Tag.Array;
    if (kind & Kind.Object) emit(Special.Close);
  }
  if (isAtFloor() && afterValue) words[field(Frame.State)]++;
  return pop(p + 1);
}

function beginValue(p: number, kind: Kind): Status {
  const c = bytes[p];
  let state = 0;
  if (isAtFloor()) {
    if (registers[Reg.Selector] && !registers[Reg.IsEntered]) {
      if (registers[Reg.Tape] > Region.Tape + Limit.Selected) return Status.OutputFull;
      state = enterMember(p, registers[Reg.Frame], kind);
    }
    if (!registers[Reg.Selector] || inMode(Mode.Build))
      sizes[Reg.SizeEnd >> 1] = p + sizes[Reg.SizeLimit >> 1];
  }
  if (!(kind & (Kind.Array | Kind.Object))) words[field(Frame.Header)] = c;
  if (c === Char.OpenParen && has(Flag.Tags)) {
    if (registers[Reg.DepthLimit] >= Region.Stack + 2 * Size.Depth * Frame.Size)
      return fail(Fault.TooDeep, p + 1);
    registers[Reg.DepthLimit] += Frame.Size;
    push(Kind.TagName, Special.OpenTag);
    return advance(p + 1, Expect.Value);
  }
  if (c !== Char.OpenBracket && c !== Char.OpenBrace) return beginScalar(p);
  if (registers[Reg.Frame] >= registers[Reg.DepthLimit]) return fail(Fault.TooDeep, p + 1);
  if (c === Char.OpenBracket) push(Kind.Array, Special.OpenArray);
  else push(Kind.Object, Special.OpenObject);
  if (state !== 0 && inMode(Mode.Check)) {
    words[field(Frame.Header)] = state;
    registers[Reg.Floor] = registers[Reg.Spilled] = registers[Reg.Frame];
    registers[Reg.IsEntered] = 0;
  }
  writeSpan(p, p + 1);
  return advance(p + 1, Expect.Member);
}

function accept(p: number, expect: Expect): Status {
  if (registers[Reg.Selector]) emit(Special.Accept);
  else if (inMode(Mode.Build)) registers[Reg.Accepted]++;
  if (has(Flag.FinalNewline)) write("\n");
  return advance(p, expect);
}

const isUnwantedScalar = (): boolean =>
  has(Flag.ContainersOnly) && !opensContainer(words[field(Frame.Header)]);

function finishValue(p: number, kind: Kind): Status {
  const first = words[field(Frame.Header)];
  if (kind === Kind.TagName && !isQuote(first)) return fail(Fault.TagName, p);
  if (kind === Kind.TagValues) {
    if (first !== Char.OpenBracket) return fail(Fault.TagValues, p);
    registers[Reg.DepthLimit] -= Frame.Size;
    return pop(p);
  }
  if (!isAtFloor()) return advance(p, Expect.Separator);
  if (isTooLarge(p)) return fail(Fault.TooLarge, p);
  sizes[Reg.SizeEnd >> 1] = Infinity;
  if (registers[Reg.Selector]) leaveMember(p, registers[Reg.Frame]);
  if (kind !== Kind.Top) return advance(p, Expect.Separator);
  if (!inFraming(Framing.Single) && isUnwantedScalar()) return fail(Fault.NotContainer, p);
  words[field(Frame.State)]++;
  if (registers[Reg.Framing] >= Framing.Lines) return advance(p, Expect.LineEnd);
  accept(p, inFraming(Framing.Values) ? Expect.Member : Expect.End);
  return inFraming(Framing.Prefix) ? Status.Done : Status.Running;
}

function beginMember(p: number, kind: Kind): Status {
  const c = bytes[p];
  if (kind === Kind.Top) {
    if (p >= registers[Reg.End] && registers[Reg.Framing] >= Framing.Values) return Status.Done;
    const isRecordMark = c === Char.RecordSeparator && inFraming(Framing.Sequence);
    return isRecordMark ? advance(p + 1, Expect.Member) : advance(p, Expect.Value);
  }
  if (c === closerOf(kind) && (!(kind & Kind.Continued) || has(Flag.Relaxed | Flag.Json5)))
    return close(p, kind, false);
  if (kind & Kind.Continued) write(has(Flag.SpaceAfter) && !has(Flag.Indent) ? ", " : ",");
  writeLine(registers[Reg.Frame]);
  if (kind & Kind.Array) return advance(p, Expect.Value);
  if (isQuote(c)) return beginToken(Expect.String, true);
  const isBare = (has(Flag.BareKeys) && isBareKeyCharacter(c)) || (has(Flag.Json5) && mayStartIdentifier(c));
  return isBare ? beginToken(Expect.BareKey, true) : stuck(Fault.Key, p);
}

function takeSeparator(p: number, kind: Kind): Status {
  const c = bytes[p];
  if (kind === Kind.TagName) {
    if (c !== Char.CloseParen) return stuck(Fault.TagClose, p);
    words[field(Frame.Kind)] = Kind.TagValues;
    return advance(p + 1, Expect.Value);
  }
  if (c === closerOf(kind)) return close(p, kind, true);
  if (c !== Char.Comma) return stuck(kind & Kind.Object ? Fault.ObjectSeparator : Fault.ArraySeparator, p);
  words[field(Frame.Kind)] |= Kind.Continued;
  words[field(Frame.State)]++;
  return advance(p + 1, Expect.Member);
}

function step(): Status {
  const expect: Expect = registers[Reg.Expect];
  const kind: Kind = words[field(Frame.Kind)];
  const betweenRecords = inFraming(Framing.Sequence) ? Expect.RecordMark : Expect.Member;
  let p = registers[Reg.Cursor];
  if (isOutputFull()) return Status.OutputFull;
  if (expect === Expect.Finished) {
    const delivers = isAtFloor() && has(Flag.Events) && inMode(Mode.Build);
    const status = finishValue(p, kind);
    return status === Status.Running && delivers ? Status.Delivered : status;
  }
  if (expect === Expect.Discard) {
    while (!endsAt(p)) p++;
    return isAwaited(p) ? suspend(p) : advance(p, betweenRecords);
  }
  if (expect >= Expect.String) return continueToken(expect);
  if (expect === Expect.LineEnd && inFraming(Framing.Sequence)) {
    const first = words[field(Frame.Header)];
    const isBare = !opensContainer(first) && !isQuote(first);
    if (isBare) return isBlank(bytes[p]) ? accept(p, betweenRecords) : stuck(Fault.LineEnd, p);
  }
  const isInRecord = kind !== Kind.Top || expect !== Expect.Member;
  const status = skipBlanks(expect === Expect.LineEnd || (inFraming(Framing.Lines) && isInRecord));
  if (status !== Status.Running) return status;
  p = registers[Reg.Cursor];
  switch (expect) {
    case Expect.Member:
      return beginMember(p, kind);
    case Expect.Value:
      return beginValue(p, kind);
    case Expect.Separator:
      return takeSeparator(p, kind);
    case Expect.Colon:
      if (bytes[p] !== Char.Colon) return stuck(Fault.Colon, p);
      write((has(Flag.SpaceBefore) ? " :" : ":") + (has(Flag.SpaceAfter) ? " " : ""));
      return advance(p + 1, Expect.Value);
    case Expect.LineEnd:
      return bytes[p] === Char.LineFeed || endsAt(p) ? accept(p, betweenRecords) : fail(Fault.LineEnd, p);
    case Expect.RecordMark:
      return endsAt(p) ? advance(p, Expect.Member) : fail(Fault.RecordMark, p);
    default:
      if (p < registers[Reg.End]) return fail(Fault.End, p);
      return isUnwantedScalar() ? fail(Fault.NotContainer, p) : Status.Done;
  }
}

export function scan(): Status {
  registers[Reg.Tape] = Region.Tape;
  registers[Reg.Doubles] = Region.Doubles;
  registers[Reg.Narrow] = Region.NarrowPool;
  registers[Reg.Wide] = Region.WidePool;
  registers[Reg.Accepted] = 0;
  registers[Reg.Spilled] = registers[inMode(Mode.Build) ? Reg.Frame : Reg.Floor];
  let status: Status;
  do status = step();
  while (status === Status.Running);
  return status;
}

/** Sets the registers for the start of an input. */
export function reset(flags: number, framing: Framing, mode: Mode, maxDepth: number): void {
  sizes[Reg.SizeLimit >> 1] = sizes[Reg.SizeEnd >> 1] = Infinity;
  registers[Reg.Flags] = flags;
  registers[Reg.Framing] = framing;
  registers[Reg.Mode] = mode;
  registers[Reg.DepthLimit] = Region.Stack + maxDepth * Frame.Size;
  registers[Reg.Floor] = registers[Reg.Frame] = Region.Stack;
  registers[Reg.Selector] = registers[Reg.IsEntered] = 0;
  registers[Reg.Expect] = framing === Framing.Sequence ? Expect.RecordMark : Expect.Member;
  registers[Reg.Comment] = Comment.None;
  words[(Region.Stack + Frame.State) >> 2] = 0;
  words[(Region.Stack + Frame.Kind) >> 2] = Kind.Top;
}

export function scanDocument(
  length: number,
  encoding: Encoding,
  flags: number,
  mode: Mode,
  maxDepth: number,
): Status {
  reset(flags, Framing.Single, mode, maxDepth);
  loadWindow(length, encoding, 1);
  return scan();
}
