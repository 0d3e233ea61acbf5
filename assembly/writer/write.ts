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
import { writeNumber } from "./numbers";
import { QUOTE, writeText } from "./strings";

const COMMA: u8 = 0x2c;
const COLON: u8 = 0x3a;
const SPACE: u8 = 0x20;
const NEWLINE: u8 = 0x0a;
// The letters of each word, from the low byte.
const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
const LAYOUT = Style.Indent | Style.SpaceBefore | Style.SpaceAfter;

function register(index: WriterRegister): usize {
  return WriterRegion.Registers + (index << 2);
}

function writeNewline(out: usize, depth: i32, style: i32): usize {
  store<u8>(out++, NEWLINE);
  const end = out + depth * (style >> IndentShift.Length);
  const fill = i8x16.splat(<i8>(style >> IndentShift.Character));
  for (; out < end; out += 16) v128.store(out, fill);
  return end;
}

function writeSeparator(out: usize, after: After, depth: i32, style: i32): usize {
  store<u8>(out, COMMA);
  out += after & After.Value;
  if (!(style & LAYOUT) || after == After.Nothing) return out;
  if (style & Style.Indent) return inline.always(writeNewline(out, depth, style));
  if (after == After.Value && style & Style.SpaceAfter) store<u8>(out++, SPACE);
  return out;
}

function writeColon(out: usize, style: i32): usize {
  if (style & Style.SpaceBefore) store<u8>(out++, SPACE);
  store<u8>(out++, COLON);
  if (style & Style.SpaceAfter) store<u8>(out++, SPACE);
  return out;
}

/** Writes the first `entries` of the tape, going on from the registers, until the output has `room` bytes. */
export function writeTape(entries: i32, style: i32, room: i32): WriterStatus {
  const end: usize = WriterRegion.Tape + (entries << 3);
  const full: usize = WriterRegion.Output + room;
  let at: usize = WriterRegion.Tape + (load<i32>(register(WriterRegister.Entry)) << 3);
  let text: usize = WriterRegion.Text + (load<i32>(register(WriterRegister.Unit)) << 1);
  let out: usize = WriterRegion.Output + load<i32>(register(WriterRegister.Length));
  let depth = load<i32>(register(WriterRegister.Depth));
  let after: After = load<i32>(register(WriterRegister.After));

  for (; at < end && out < full; at += 8) {
    const word = load<u32>(at, 4);
    if (word < <u32>Entry.Mark) {
      out = inline.always(writeSeparator(out, after, depth, style));
      out = inline.always(writeNumber(out, load<f64>(at)));
      after = After.Value;
      continue;
    }
    const token: Token = word & Entry.TokenMask;
    const payload = (word >> Entry.PayloadShift) & Entry.PayloadMask;
    if (token <= Token.Start) out = inline.always(writeSeparator(out, after, depth, style));
    const before = after;
    after = After.Value;
    switch (token) {
      case Token.Key: {
        const slot: usize = WriterRegion.Keys + payload * WriterSize.KeySlot;
        v128.store(out, v128.load(slot, 1));
        v128.store(out, v128.load(slot, 17), 16);
        v128.store(out, v128.load(slot, 33), 32);
        out = inline.always(writeColon(out + load<u8>(slot), style));
        after = After.Nothing;
        break;
      }
      case Token.String:
      case Token.Escaped:
      case Token.Verbatim: {
        const quotes = usize(token == Token.String);
        const from = text;
        text += payload << 1;
        store<u8>(out, QUOTE);
        const written = inline.always(writeText(out + quotes, from, text, style, token != Token.Verbatim));
        if (written < 0) {
          store<i32>(register(WriterRegister.Length), -written - WriterRegion.Output);
          return WriterStatus.LoneSurrogate;
        }
        store<u8>(written, QUOTE);
        out = written + quotes;
        break;
      }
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

  const done = at == end;
  store<i32>(register(WriterRegister.Entry), done ? 0 : (<i32>(at - WriterRegion.Tape)) >> 3);
  store<i32>(register(WriterRegister.Unit), done ? 0 : (<i32>(text - WriterRegion.Text)) >> 1);
  store<i32>(register(WriterRegister.Length), out - WriterRegion.Output);
  store<i32>(register(WriterRegister.Depth), depth);
  store<i32>(register(WriterRegister.After), after);
  return done ? WriterStatus.Done : WriterStatus.Full;
}
