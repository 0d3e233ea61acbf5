// Keeps the rewritten text of a record from the output until the record has proved good.
import { Char } from "../../../assembly/shared/ascii.js";
import { MOST_HELD } from "./output.js";

/** Where the last record that ends in a piece does so, or 0. It is called with each piece in turn. */
export type EndFinder = (piece: Uint8Array) => number;

export const lineEnds: EndFinder = (piece) => piece.lastIndexOf(Char.LineFeed) + 1;

/**
 * In indented text a line break follows an opening bracket or a comma, or else comes before a closing bracket or ends a record.
 * No string has one, so this jumps from break to break and needs no tokens.
 */
export function indentedRecordEnds(): EndFinder {
  let depth = 0;
  let lastByte = 0;
  return (piece) => {
    let end = 0;
    for (let at = -1; (at = piece.indexOf(Char.LineFeed, at + 1)) >= 0;) {
      const before = at > 0 ? piece[at - 1] : lastByte;
      if (before === Char.Comma) continue;
      if (before === Char.OpenBracket || before === Char.OpenBrace) depth++;
      else if (depth > 0) depth--;
      else end = at + 1;
    }
    lastByte = piece.at(-1) ?? lastByte;
    return end;
  };
}

/** Holds back an unfinished record, or without `findEnd` all of one document, so that a small bad one prints nothing. */
export async function* holdBack(
  pieces: AsyncIterable<Uint8Array>,
  findEnd?: EndFinder,
): AsyncGenerator<Uint8Array, void> {
  const held: Uint8Array[] = [];
  let length = 0;
  for await (const piece of pieces) {
    const isTooLong = length + piece.length > MOST_HELD;
    const end = findEnd?.(piece) || (isTooLong ? piece.length : 0);
    if (end > 0) {
      yield* held.splice(0);
      yield piece.subarray(0, end);
      length = 0;
    }
    if (end < piece.length) held.push(piece.subarray(end));
    length += piece.length - end;
  }
  yield* held;
}
