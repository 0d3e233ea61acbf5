import type { State } from "./pattern.js";

/**
 * Whether a compiled pattern matches the `whole` text, or else any part of it.
 * All paths through the automaton advance together, so each character is read once.
 */
export function matches(program: readonly State[], text: string, whole: boolean): boolean {
  // For each state, the last position in the text at which it was reached.
  const reachedAt = new Array<number>(program.length + 1).fill(-1);
  let pending = [0];
  let following: number[] = [];
  for (let position = 0; ;) {
    const codePoint = text.codePointAt(position);
    for (let index; (index = pending.pop()) !== undefined;) {
      if (reachedAt[index] === position) continue;
      reachedAt[index] = position;
      if (index === program.length) {
        if (!whole || codePoint === undefined) return true;
        continue;
      }
      const state = program[index];
      if (state.kind === "character") {
        if (codePoint !== undefined && state.test(codePoint)) following.push(index + 1);
      } else if (state.kind === "jump") {
        for (const offset of state.offsets) pending.push(index + offset);
      } else if (position === (state.kind === "start" ? 0 : text.length)) {
        pending.push(index + 1);
      }
    }
    if (!whole) following.push(0);
    if (codePoint === undefined || following.length === 0) return false;
    position += codePoint > 0xffff ? 2 : 1;
    [pending, following] = [following, pending];
  }
}
