import picocolors from "picocolors";
import { Inside, insideAfter } from "../../values/tokens.js";

const { blue, green, yellow, magenta } = picocolors.createColors(true);

/** A token that is not a string, or as much of it as this piece has. */
const OTHER_TOKEN = /[\w.+-]+|\s+|./sy;

/** Colours JSON that is known to be well formed, and that may be cut anywhere. */
export class Highlighter {
  /** The opening bracket of each container that is open. */
  readonly #open: string[] = [];
  #expectsKey = false;
  #inside = Inside.Structure;
  /** Of the number or literal that the last piece may have cut. */
  #wordColor: typeof yellow | undefined;

  paint(text: string): string {
    let painted = "";
    for (let start = 0, end; start < text.length; start = end) {
      if (this.#inside !== Inside.Structure || text[start] === '"') {
        end = this.#endOfString(text, start);
        painted += (this.#expectsKey ? blue : green)(text.slice(start, end));
      } else {
        OTHER_TOKEN.lastIndex = start;
        const token = OTHER_TOKEN.exec(text)![0];
        end = start + token.length;
        painted += this.#paintToken(token);
      }
    }
    return painted;
  }

  #endOfString(text: string, at: number): number {
    let inside = this.#inside;
    do inside = insideAfter(inside, text.charCodeAt(at++));
    while (inside !== Inside.Structure && at < text.length);
    this.#inside = inside;
    return at;
  }

  #paintToken(token: string): string {
    if (/^[\w.+-]/.test(token)) return (this.#wordColor ??= /^[\d-]/.test(token) ? yellow : magenta)(token);
    this.#wordColor = undefined;
    if (token === "{" || token === "[") this.#open.push(token);
    if (token === "}" || token === "]") this.#open.pop();
    if (token.trim() !== "") this.#expectsKey = token === "{" || (token === "," && this.#open.at(-1) === "{");
    return token;
  }
}
