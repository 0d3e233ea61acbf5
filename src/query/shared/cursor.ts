import { QueryError, unexpected, type QueryErrorCode } from "./error.js";
import { MAX_NESTING } from "./limits.js";

const SHORT_ESCAPES = new Map(
  Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", "/": "/", "\\": "\\" }),
);
const HEX_UNIT = /[\da-f]{4}/iy;

/** A JSON number. */
export const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** A place in an expression, with the reading steps that the parsers share. */
export class Cursor {
  readonly text: string;
  position = 0;
  #depth = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The UTF-16 unit at the position, or `""` at the end. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  skipSpace(): this {
    while (this.next === " " || this.next === "\t" || this.next === "\n" || this.next === "\r")
      this.position++;
    return this;
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.position);
  }

  /** Steps over `token` if it comes next. */
  take(token: string): boolean {
    if (!this.sees(token)) return false;
    this.position += token.length;
    return true;
  }

  /** Steps over what a sticky pattern matches, and returns it. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.position);
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  expect(token: string, wanted = `\`${token}\``): void {
    if (!this.take(token)) this.fail(wanted);
  }

  expectEnd(wanted: string): void {
    if (this.position < this.text.length) this.fail(wanted);
  }

  /** Throws, saying what was wanted and what is there. */
  fail(wanted: string): never {
    throw unexpected(wanted, this.text, this.position);
  }

  refuse(code: QueryErrorCode, reason: string, position: number): never {
    throw new QueryError(code, reason, this.text, position);
  }

  /** Reads one level further in. Every recursion of a parser goes through here, which bounds the stack. */
  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_NESTING) {
      this.refuse("MAX_DEPTH", `the expression nests deeper than ${MAX_NESTING} levels`, this.position);
    }
    const result = read();
    this.#depth--;
    return result;
  }

  /** Reads one or more items with `separator` between them, and any space around them. */
  separated<Item>(separator: string, read: () => Item): Item[] {
    const items: Item[] = [];
    do {
      this.skipSpace();
      items.push(read());
    } while (this.skipSpace().take(separator));
    return items;
  }

  /** Reads a string with JSON's escapes, in whichever quotes come next. */
  quoted(): string {
    const mark = this.text.charAt(this.position++);
    let value = "";
    while (!this.take(mark)) {
      if (this.next === "") this.fail(`a closing ${mark}`);
      if (this.next < " ") this.fail("an escape in place of a control character");
      value += this.take("\\") ? this.#escape(mark) : this.text[this.position++];
    }
    return value;
  }

  #escape(mark: string): string {
    if (this.take("u")) {
      return String.fromCharCode(parseInt(this.match(HEX_UNIT) ?? this.fail("four hex digits"), 16));
    }
    const character = this.next === mark ? mark : (SHORT_ESCAPES.get(this.next) ?? this.fail("an escape"));
    this.position++;
    return character;
  }
}
