// The short keys and values of maps often repeat. Within one tape, the reader makes each of them only once.
// Records gain nothing from this.
import { Region } from "../shared/layout";
import { NarrowWord } from "../shared/tape";

export const LONGEST_REPEAT: u32 = 7;

/** The top byte of this tape's entries. The other seven are the text, padded with NULs. */
let stamp: u64 = 0;

export function forgetRepeats(): void {
  stamp += 1 << 56;
  if (stamp == 0) memory.fill(Region.Repeats, 0xff, (NarrowWord.Slots + 1) << 3);
}

/** The payload for the plain ASCII at `p`. */
export function repeatPayload(p: u32, length: u32): u32 {
  const entry = (load<u64>(p) & ((u64(1) << u64(length << 3)) - 1)) | stamp;
  const slot = <u32>((entry * 0x9e3779b97f4a7c15) >> 56) + 1;
  const isKnown = load<u64>(slot << 3, Region.Repeats) == entry;
  store<u64>(slot << 3, entry, Region.Repeats);
  return (slot << NarrowWord.SlotShift) | select<u32>(0, length, isKnown);
}
