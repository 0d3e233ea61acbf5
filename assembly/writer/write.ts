import { Char } from "../shared/ascii";
import {
  After,
  Entry,
  IndentShift,
  Style,
  Token,
  WriterRegion,
  WriterRegister,
  WriterSize,
  WriterStatus,
} from "../shared/writer-layout";
import { writeBigint, writeNumber } from "./numbers";
import { writeText } from "./strings";

// The letters of each word, from the low byte.
const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
const LAYOUT = Style.Indent | Style.SpaceBefore | Style.SpaceAfter;

function register(index: WriterRegister): usize {
  return WriterRegion.Registers + (index << 2);
}

function writeNewline(out: usize, depth: i32, style: i32): usize {
  store<u8>(out++, Char.LineFeed);
  const end = out + depth * (style >> IndentShift.Length);
  const fill = i8x16.splat(<i8>(style >> IndentShift.Character));
  for (; out < end; out += 16) v128.store(out, fill);
  return end;
}

function writeSpacing(out: usize, after: After, depth: i32, style: i32): usize {
  if (after == After.Nothing) return out;
  if (style & Style.Indent) return inline.always(writeNewline(out, depth, style));
  if (after == After.Value && style & Style.SpaceAfter) store<u8>(out++, Char.Space);
  return out;
}

function writeKey(out: usize, word: u32): usize {
  const slot = ((word >> Entry.PayloadShift) & Entry.PayloadMask) * WriterSize.KeySlot;
  v128.store(out, v128.load(slot, WriterRegion.Keys + 1));
  v128.store(out, v128.load(slot, WriterRegion.Keys + 17), 16);
  v128.store(out, v128.load(slot, WriterRegion.Keys + 33), 32);
  return out + load<u8>(slot, WriterRegion.Keys);
}

function writeColon(out: usize, style: i32): usize {
  if (style & Style.SpaceBefore) store<u8>(out++, Char.Space);
  store<u8>(out++, Char.Colon);
  if (style & Style.SpaceAfter) store<u8>(out++, Char.Space);
  return out;
}

/** Writes the first `entries` of the tape, going on from the registers, until the output has `room` bytes. */
export function writeTape(entries: i32, style: i32, room: i32): WriterStatus {
  let end: usize = WriterRegion.Tape + (entries << 3);
  const full: usize = WriterRegion.Output + room;
  let at: usize = WriterRegion.Tape + (load<i32>(register(WriterRegister.Entry)) << 3);
  let text: usize = WriterRegion.Text + (load<i32>(register(WriterRegister.Unit)) << 1);
  let out: usize = WriterRegion.Output + load<i32>(register(WriterRegister.Length));
  let depth = load<i32>(register(WriterRegister.Depth));
  let after: After = load<i32>(register(WriterRegister.After));

  if (out >= full) return WriterStatus.Full;

  for (; at < end; at += 8) {
    let word = load<u32>(at, 4);
    if (!(style & LAYOUT)) {
      // The common case, which needs no second round for a key's value.
      if ((word & (Entry.Mark | Entry.TokenMask)) == (Entry.Mark | Token.Key)) {
        store<u8>(out, Char.Comma);
        out = inline.always(writeKey(out + (after & After.Value), word));
        after = After.Nothing;
        if ((at += 8) == end) break;
        word = load<u32>(at, 4);
      }
    }
    const token: Token = word < <u32>Entry.Mark ? Token.Number : word & Entry.TokenMask;
    const payload = (word >> Entry.PayloadShift) & Entry.PayloadMask;
    const before = after;
    store<u8>(out, Char.Comma);
    if (token <= Token.Start) out += after & After.Value;
    if (style & LAYOUT) {
      if (token <= Token.Start) out = inline.always(writeSpacing(out, after, depth, style));
      // Only indents can make a tape's output longer than the room kept for it.
      if (out >= full) end = at + 8;
    }
    after = After.Value;
    switch (token) {
      case Token.Number:
        out = inline.always(writeNumber(out, load<f64>(at), style));
        break;
      case Token.Key:
        out = inline.always(writeColon(inline.always(writeKey(out, word)) - 1, style));
        after = After.Nothing;
        break;
      case Token.String:
      case Token.Escaped:
      case Token.Verbatim: {
        const quotes = usize(token == Token.String);
        const from = text;
        text += payload << 1;
        store<u8>(out, Char.Quote);
        const written = inline.always(writeText(out + quotes, from, text, style, token != Token.Verbatim));
        if (written < 0) {
          store<i32>(register(WriterRegister.Length), -written - WriterRegion.Output);
          return WriterStatus.LoneSurrogate;
        }
        store<u8>(written, Char.Quote);
        out = written + quotes;
        break;
      }
      case Token.Bigint:
        at += 8;
        out = writeBigint(out, load<u64>(at), payload != 0);
        break;
      case Token.Null:
        store<u32>(out, NULL);
        out += 4;
        break;
      case Token.True:
        store<u32>(out, TRUE);
        out += 4;
        break;
      case Token.False:
        store<u64>(out, FALSE);
        out += 5;
        break;
      case Token.Open:
        store<u8>(out++, payload);
        depth++;
        after = After.Opening;
        break;
      case Token.Close:
        depth--;
        if (style & Style.Indent && before == After.Value) out = writeNewline(out, depth, style);
        store<u8>(out++, payload);
        break;
      case Token.Character:
        store<u8>(out++, payload);
        break;
      case Token.Colon:
        out = writeColon(out, style);
        after = After.Nothing;
        break;
      default:
        after = After.Nothing;
    }
  }

  const done = at == WriterRegion.Tape + (entries << 3);
  store<i32>(register(WriterRegister.Entry), done ? 0 : (<i32>(at - WriterRegion.Tape)) >> 3);
  store<i32>(register(WriterRegister.Unit), done ? 0 : (<i32>(text - WriterRegion.Text)) >> 1);
  store<i32>(register(WriterRegister.Length), out - WriterRegion.Output);
  store<i32>(register(WriterRegister.Depth), depth);
  store<i32>(register(WriterRegister.After), after);
  return done ? WriterStatus.Done : WriterStatus.Full;
}
