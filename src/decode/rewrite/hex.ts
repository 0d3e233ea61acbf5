// The scanner has no big integers, so it leaves JSON5's hexadecimal ones in a rewrite's text, marked.
import { HexMark } from "../../../assembly/shared/scanner.js";
import type { Chunk } from "../../values/input.js";
import { hexToDecimal } from "../builder/numbers.js";

const START = String.fromCharCode(HexMark.Start);
const END = String.fromCharCode(HexMark.End);

/** Makes a function that takes the pieces of one rewrite in turn, and gives them with those integers in decimal. */
export function hexConverter(): (piece: Chunk) => Chunk {
  const marked = new RegExp(`${START}(\\w*)(${END}?)`, "g");
  /** The start of an integer that the last piece cut. */
  let held = "";

  function convert(piece: string): string {
    const text = held + piece;
    held = "";
    return text.replace(marked, (whole, digits: string, end: string) => {
      if (end !== "") return hexToDecimal(digits);
      held = whole;
      return "";
    });
  }

  return (piece) => {
    if (typeof piece === "string") return convert(piece);
    if (held === "" && !piece.includes(HexMark.Start)) return piece;
    return new TextEncoder().encode(convert(new TextDecoder("utf-8", { ignoreBOM: true }).decode(piece)));
  };
}
