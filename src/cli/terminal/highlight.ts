import picocolors from "picocolors";

const { blue, green, yellow, magenta } = picocolors.createColors(true);

/** More of a string; then its closing quote, or a backslash whose partner is in the next piece. */
const STRING_RUN = /[^"\\]*(?:\\.[^"\\]*){0,1000}("|\\$)?/sy;
const OTHER_TOKEN = /[\w.+-]+|\s+|./sy;

/** Colours JSON that is known to be well formed, and that may be cut anywhere. */
export class Highlighter {
  /** The opening bracket of each container that is open. */
  readonly #open: string[] = [];
  #expectsKey = false;
  #inString = false;
  #inEscape = false;
  /** Of the number or literal that the last piece may have cut. */
  #wordColor: typeof yellow | undefined;

  paint(text: string): string {
    let painted = "";
    for (let start = 0, end; start < text.length; start = end) {
      if (this.#inString || text[start] === '"') {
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

  #endOfString(text: string, start: number): number {
    STRING_RUN.lastIndex = this.#inString && !this.#inEscape ? start : start + 1;
    const [, last] = STRING_RUN.exec(text)!;
    this.#inString = last !== '"';
    this.#inEscape = last === "\\";
    return STRING_RUN.lastIndex;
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
