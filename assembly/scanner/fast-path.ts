// The hot loop: strict JSON inside a container, with the state in locals. It never fails or suspends.
// At anything else it stops before the token and leaves the registers as grammar.ts would have.
import { Char } from "../shared/ascii";
import { Expect, Framing, Frame, Kind, Limit, Reg } from "../shared/scanner";
import { MapWord, NarrowWord, Node, Special, Tag } from "../shared/tape";
import { frameField, seal, setFrameField } from "./containers";
import { laterNumbers, takeNumbers } from "./number-runs";
import { indexWord, readNumber, skipNumber } from "./numbers";
import { isOutputFull, putAscii, putClose, putColon, putMemberStart, putSpan } from "./output";
import { LONGEST_REPEAT, repeatPayload } from "./repeats";
import { mayName, nextNamedIndex, noteSkipped } from "./selection";
import { field, findChild, sameBytes, setField } from "./shapes";
import { byteAt, get, inFraming, set } from "./state";
import { nextDelimiter, delimitersAt } from "./delimiters";
import { beginText, copyAscii, copyText, endText, skipText } from "./text";
import { FALSE, NULL, TRUE } from "./tokens";

// The loop is compiled once per mode. AssemblyScript's generics take types and not constants, so each mode is
// an integer type of another size, and the compiler folds the `sizeof` tests away.
export type Building = u8;
export type Checking = u16;
export type Rewriting = u32;

/** A byte is blank if it equals the entry for its low four bits. The second row is for NDJSON, where a line feed is not. */
// prettier-ignore
const BLANKS: usize = memory.data<u8>([
  0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x0a, 0, 0, 0x0d, 0, 0,
  0x20, 0, 0, 0, 0, 0, 0, 0, 0, 0x09, 0x00, 0, 0, 0x0d, 0, 0,
], 16);

/** By depth, modulo 16, the length of the last run of blanks before a member. */
const INDENTS: usize = memory.data(16 * Frame.Size, 16);

function countBlanks(p: u32, blanks: usize): u32 {
  let count: u32 = 0;
  while (true) {
    const bytes = v128.load(p + count);
    const others =
      i8x16.bitmask(i8x16.eq(i8x16.swizzle(v128.load(blanks), v128.and(bytes, i8x16.splat(15))), bytes)) ^
      0xffff;
    if (others) return count + ctz(others);
    count += 16;
  }
}

/**
 * Skips blanks. Indentation repeats, so the count is stored and loaded back: when it is unchanged, the processor
 * runs ahead with the old one and does not wait for the vector compare.
 */
function skipIndent(p: u32, frame: u32, blanks: usize): u32 {
  if (byteAt(p) > <u32>Char.Space) return p;
  const slot = frame & (15 * Frame.Size);
  const count = inline.always(countBlanks(p, blanks));
  if (count != load<u32>(slot, INDENTS)) store<u32>(slot, count, INDENTS);
  return p + load<u32>(slot, INDENTS);
}

/** Returns the end of the string whose opening quote is at `p`, or 0. */
function skipString(p: u32): u32 {
  p = inline.always(nextDelimiter(p + 1));
  if (byteAt(p) == Char.Quote) return p + 1;
  p = skipText(p);
  return byteAt(p) == Char.Quote ? p + 1 : 0;
}

/** As `skipString`, and stores the string's word in `word`. */
function readString(p: u32, word: u32, isInMap: bool): u32 {
  const out = get(Reg.Narrow);
  const length = inline.always(copyAscii(p + 1, out));
  p += length + 1;
  if (byteAt(p) == Char.Quote) {
    const payload =
      isInMap && length - 1 < LONGEST_REPEAT ? inline.always(repeatPayload(p - length, length)) : length;
    set(Reg.Narrow, out + (payload & NarrowWord.LengthMask));
    store<u32>(word, (payload << 3) | Tag.Narrow);
    return p + 1;
  }
  beginText(length);
  p = copyText(p);
  if (byteAt(p) != Char.Quote) return 0;
  store<u32>(word, endText());
  return p + 1;
}

/** As `readString`. An array index becomes an integer, which spares the engine a string. */
function readMapKey(p: u32, word: u32): u32 {
  const length = <u32>ctz(inline.always(delimitersAt(p + 1)));
  const index = inline.always(indexWord(p + 1, length));
  if (index < 0 || byteAt(p + 1 + length) != Char.Quote) return inline.always(readString(p, word, true));
  store<i32>(word, index);
  return p + length + 2;
}

/** A map's `kind` also holds its highest index key so far. This updates it for the key's `word`. */
function noteIndex(kind: u32, word: u32): u32 {
  if ((word & 7) != Tag.Integer) return kind;
  set(Reg.HighIndexes, get(Reg.HighIndexes) + <u32>(word >> 3 >= <u32>MapWord.IndexLimit));
  return max(kind, (kind & 0xff) | (min<u32>(word >> 3, MapWord.IndexLimit) << MapWord.IndexShift));
}

const UNUSUAL: u32 = -1;

/**
 * Looks up the key at `p`, and predicts it for next time. Returns its node, 0 if the object is a map,
 * or UNUSUAL if the key is not plain ASCII: a prediction is compared with the input as it stands.
 */
function learnKey(p: u32, parent: u32, context: u32): u32 {
  if (byteAt(p) != Char.Quote) return UNUSUAL;
  const end = nextDelimiter(p + 1);
  if (byteAt(end) != Char.Quote) return UNUSUAL;
  // A high index is an id, which seldom comes again in the same company.
  if (byteAt(p + 1) <= <u32>Char.Nine && indexWord(p + 1, end - p - 1) >> 3 >= MapWord.IndexLimit) return 0;
  const child = findChild(parent, context, p + 1, end - p - 1, false);
  if (parent) setField(parent, Node.Next, child);
  else setField(context, Node.Inner, child);
  return child;
}

export function scanFast<Mode>(): void {
  const builds = sizeof<Mode>() == sizeof<Building>();
  const rewrites = sizeof<Mode>() == sizeof<Rewriting>();
  const blanks = BLANKS + (inFraming(Framing.Lines) ? 16 : 0);
  const tapeLimit = get(Reg.Spilled) + Limit.TapeNesting * Frame.Size;
  const depthLimit = builds ? min(get(Reg.DepthLimit), tapeLimit) : get(Reg.DepthLimit);
  let p = get(Reg.Cursor);
  let tape = get(Reg.Tape);
  let frame = get(Reg.Frame);
  let kind = frameField(frame, Frame.Kind);
  let state = frameField(frame, Frame.State);
  let expect: Expect;
  // Under a selector, checking also runs in the floor, to skip the members that no path names. If it has to stop
  // inside such a member, it goes back to `skippedTo`, where that began, so that the grammar tells of the member.
  const skipsIn: u32 = builds || rewrites || frame != get(Reg.Floor) ? 0 : frame;
  const namedIndex =
    skipsIn && kind & Kind.Array ? nextNamedIndex(frameField(frame, Frame.Header), state) : <u32>-1;
  let skippedTo = p;

  while (true) {
    expect = Expect.Member;
    p = inline.always(skipIndent(p, frame, blanks));
    if (rewrites && isOutputFull(tape)) break;
    const memberStart = tape;
    if (!builds && !rewrites && frame == skipsIn) {
      skippedTo = p;
      if (kind & Kind.Array ? state == namedIndex : mayName(frameField(frame, Frame.Header), p + 1)) break;
    }

    if (kind & Kind.Object) {
      if (builds && kind & Kind.Shaped) {
        let child = state ? field(state, Node.Next) : field(frameField(frame, Frame.Context), Node.Inner);
        if (!child || !inline.always(sameBytes(field(child, Node.Key), p, field(child, Node.KeyLength)))) {
          child = learnKey(p, state, frameField(frame, Frame.Context));
          if (child == UNUSUAL) break;
          if (!child) {
            kind &= ~Kind.Shaped;
            continue;
          }
        }
        state = child;
        p += field(child, Node.KeyLength);
      } else {
        if (byteAt(p) != Char.Quote) break;
        const end = builds ? inline.always(readMapKey(p, tape)) : inline.always(skipString(p));
        if (!end) break;
        if (builds) {
          kind = inline.always(noteIndex(kind, load<u32>(tape)));
          tape += 4;
        }
        if (rewrites) tape = inline.always(putSpan(inline.always(putMemberStart(tape, frame, kind)), p, end));
        p = end;
      }
      if (byteAt(p) != Char.Colon) {
        expect = Expect.Colon;
        if (byteAt(p) == Char.Space) p++;
        if (byteAt(p) != Char.Colon) {
          p += countBlanks(p, blanks);
          if (byteAt(p) != Char.Colon) break;
        }
      }
      if (rewrites) tape = inline.always(putColon(tape));
      if (byteAt(++p) <= <u32>Char.Space) {
        if (byteAt(p) == Char.Space) p++;
        if (byteAt(p) <= <u32>Char.Space) p += countBlanks(p, blanks);
      }
    } else if (rewrites) tape = inline.always(putMemberStart(tape, frame, kind));

    const c = byteAt(p);
    let end: u32 = 0;
    if (c == Char.Quote) {
      end = builds
        ? inline.always(readString(p, tape, (kind & (Kind.Object | Kind.Shaped)) == Kind.Object))
        : inline.always(skipString(p));
    } else if (c <= <u32>Char.Nine) {
      // Looking for a run only at the eighth member, and then at every 64th, keeps that cost from other arrays.
      if (!rewrites && (state & 63) == 7 && kind & Kind.Array && frame != skipsIn) {
        end = takeNumbers(p, builds ? tape : 0);
        state += laterNumbers;
        if (builds) tape += laterNumbers << 2;
      } else end = builds ? inline.always(readNumber(p, tape)) : inline.always(skipNumber(p));
    } else if ((c | 0x20) == Char.OpenBrace) {
      if (frame < depthLimit) {
        // In ASCII each closing bracket comes two after its opening one.
        if (byteAt(p + 1) == c + 2) {
          if (builds) store<u32>(tape, c == Char.OpenBrace ? Tag.Object : Tag.Array);
          end = p + 2;
        } else {
          setFrameField(frame, Frame.State, state);
          setFrameField(frame, Frame.Kind, kind);
          if (builds) {
            const context = kind & Kind.Shaped ? state : frameField(frame, Frame.Context);
            setFrameField(frame + Frame.Size, Frame.Context, context);
            setFrameField(frame + Frame.Size, Frame.Header, tape);
            tape += 4;
          }
          if (rewrites) tape = putAscii(tape, c);
          frame += Frame.Size;
          kind = c == Char.OpenBracket ? Kind.Array : builds ? Kind.Object | Kind.Shaped : Kind.Object;
          state = 0;
          p++;
          continue;
        }
      }
    } else if (load<u32>(p) == <u32>NULL) {
      if (builds) store<u32>(tape, Special.Null);
      end = p + 4;
    } else if (load<u32>(p) == <u32>TRUE) {
      if (builds) store<u32>(tape, Special.True);
      end = p + 4;
    } else if ((load<u64>(p) & 0xffffffffff) == FALSE) {
      if (builds) store<u32>(tape, Special.False);
      end = p + 5;
    }
    if (!end) {
      expect = kind & Kind.Object ? Expect.Value : Expect.Member;
      if (rewrites && !(kind & Kind.Object)) tape = memberStart;
      break;
    }
    if (builds) tape += 4;
    if (rewrites) tape = inline.always(putSpan(tape, p, end));
    p = end;

    expect = Expect.Separator;
    while (byteAt(p) != Char.Comma) {
      p = inline.always(skipIndent(p, frame - Frame.Size, blanks));
      const closer: u32 = kind & Kind.Object ? Char.CloseBrace : Char.CloseBracket;
      if (byteAt(p) != closer || frame <= get(Reg.Spilled) || (rewrites && isOutputFull(tape))) break;
      if (builds)
        tape = inline.always(seal(frameField(frame, Frame.Header), kind, state + (kind & Kind.Array), tape));
      if (rewrites) tape = inline.always(putClose(tape, frame, closer, false));
      p++;
      frame -= Frame.Size;
      state = frameField(frame, Frame.State);
      kind = frameField(frame, Frame.Kind);
      if (frame == get(Reg.Floor) && !skipsIn) {
        expect = Expect.Finished;
        break;
      }
    }
    if (expect == Expect.Finished || byteAt(p) != Char.Comma) break;
    p++;
    kind |= Kind.Continued;
    state += kind & Kind.Array;
  }

  if (skipsIn && (frame != skipsIn || expect != Expect.Separator)) {
    if (frame != skipsIn) {
      setFrameField(frame, Frame.Kind, kind);
      setFrameField(frame, Frame.State, state);
      noteSkipped(p, frame, expect);
      frame = skipsIn;
      kind = frameField(frame, Frame.Kind);
      state = frameField(frame, Frame.State);
    }
    p = skippedTo;
    expect = Expect.Member;
  }
  set(Reg.Cursor, p);
  set(Reg.Tape, tape);
  set(Reg.Frame, frame);
  set(Reg.Expect, expect);
  setFrameField(frame, Frame.Kind, kind);
  setFrameField(frame, Frame.State, state);
}
