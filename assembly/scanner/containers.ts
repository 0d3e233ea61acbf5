// A container's tape word is reserved when it opens, and written when it closes or is spilled.
import { Frame, Kind, Reg } from "../shared/scanner";
import { MapWord, Special, Tag } from "../shared/tape";
import { shapeOf } from "./shapes";
import { get, set } from "./state";

export function frameField(frame: u32, offset: Frame): u32 {
  return load<u32>(frame + offset);
}

export function setFrameField(frame: u32, offset: Frame, value: u32): void {
  store<u32>(frame + offset, value);
}

/** Moves the integers among the words from `first` to `end` into the doubles, keeping the order. */
function mergeIntoDoubles(first: u32, end: u32, integers: u32): void {
  let from = get(Reg.Doubles);
  let to = from + (integers << 3);
  set(Reg.Doubles, to);
  while (end > first) {
    const word = load<i32>((end -= 4));
    const isDouble = word == Tag.Double;
    from -= (<u32>isDouble) << 3;
    store<u64>((to -= 8), select(load<u64>(from), reinterpret<u64>(<f64>(word >> 3)), isDouble));
  }
}

/** Gives an array of nothing but numbers its own word. Returns the tape's new end. */
function packNumbers(header: u32, count: u32, tape: u32): u32 {
  let tags: u32 = 0;
  let doubles: u32 = 0;
  for (let at = header + 4; at < tape; at += 4) {
    tags |= load<u32>(at);
    doubles += load<u32>(at) & Tag.Double;
  }
  if ((tags & 7) > <u32>Tag.Double) return tape;
  if (doubles == 0) {
    store<u32>(header, (count << 8) | Special.Integers);
    return tape;
  }
  if (doubles < count) mergeIntoDoubles(header + 4, tape, count - doubles);
  store<u32>(header, (count << 3) | Tag.Doubles);
  return header + 4;
}

/** Writes the word of a container that is whole on this tape. `state` is its node or its length. */
export function seal(header: u32, kind: u32, state: u32, tape: u32): u32 {
  if (kind & Kind.Shaped) {
    store<u32>(header, (shapeOf(state) << 3) | Tag.Object);
    return tape;
  }
  if (kind & Kind.Object) {
    store<u32>(header, (kind & (-1 << MapWord.IndexShift)) | (shapeOf(state) << 8) | Special.Map);
    store<u32>(tape, Special.Close);
    return tape + 4;
  }
  store<u32>(header, (state << 3) | Tag.Array);
  const mayBeNumbers = (load<u32>(header, 4) & 7) <= <u32>Tag.Double && tape - header == (state + 1) << 2;
  return mayBeNumbers && state ? inline.always(packNumbers(header, state, tape)) : tape;
}

/** Turns every container that is still open into events, which the reader keeps on a stack of its own. */
export function spill(): void {
  for (let frame = get(Reg.Spilled) + Frame.Size; frame <= get(Reg.Frame); frame += Frame.Size) {
    const kind = frameField(frame, Frame.Kind);
    const openObject = (shapeOf(frameField(frame, Frame.State)) << 8) | Special.OpenObject;
    store<u32>(frameField(frame, Frame.Header), kind & Kind.Object ? openObject : Special.OpenArray);
    setFrameField(frame, Frame.Kind, kind & ~Kind.Shaped);
  }
  set(Reg.Spilled, get(Reg.Frame));
}
