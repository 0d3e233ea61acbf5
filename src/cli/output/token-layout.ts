// Lays out a checked document token by token, which unlike the scanner can sort members and keep comments.
import { decode } from "../../decode/index.js";
import { resolveOptions } from "../../options/resolve.js";
import { compareStrings } from "../../values/order.js";
import { spacedColon } from "../../values/gap.js";
import {
  endOfToken,
  isBreak,
  isQuote,
  skipComment,
  skipCommentsOnLine,
  skipInlineSpace,
  skipSpace,
} from "../../values/tokens.js";
import type { Style } from "./layout-style.js";

/** A member or an element, with the comments that move with it. */
interface Item {
  readonly above: string[];
  key: string;
  text: string;
  readonly beside: string[];
}

/** A container that is open or, with no `opener`, the document. */
interface Level {
  readonly opener: string;
  readonly besideOpener: string[];
  readonly items: Item[];
  /** What starts the line of each item. */
  readonly lineStart: string;
  /** Whether the last item has its key and no value yet. */
  awaitsValue: boolean;
}

const ANY_KEY = resolveOptions({
  json5: true,
  relaxed: true,
  loose: true,
  allowBarekey: true,
  invalidUnicode: "keep",
});

const endsLine = (comment: string | undefined): boolean => comment !== undefined && !comment.startsWith("/*");

function nameOf(key: string): string {
  if (key.includes("\\")) return Object.keys(decode(`{${key}:0}`, ANY_KEY) as object)[0];
  return isQuote(key.charCodeAt(0)) ? key.slice(1, -1) : key;
}

class Reflow {
  readonly #style: Style;
  readonly #levels: Level[] = [];
  /** The comments that will stand above the next item or closing bracket. */
  #pending: string[] = [];

  constructor(style: Style) {
    this.#style = style;
    this.#open("", style.indent ? "\n" : "");
  }

  get #level(): Level {
    return this.#levels.at(-1)!;
  }

  addToken(token: string): void {
    const level = this.#level;
    const { indent, step } = this.#style;
    if (token === "," || token === ":") return;
    if (token === "}" || token === "]") return this.#close(token);
    if (!level.awaitsValue)
      level.items.push({ above: this.#pending.splice(0), key: "", text: "", beside: [] });
    const item = level.items.at(-1)!;
    level.awaitsValue = level.opener === "{" && !level.awaitsValue;
    if (level.awaitsValue) {
      item.key = nameOf(token);
      item.text = token + spacedColon(this.#style);
    } else if (token === "{" || token === "[") this.#open(token, indent ? level.lineStart + step : "");
    else item.text += token;
  }

  /** `looksBack` if by its place the comment is about what comes before it. */
  addComment(comment: string, looksBack: boolean): void {
    const { items, besideOpener, awaitsValue, lineStart } = this.#level;
    const { indent, step } = this.#style;
    const item = items.at(-1);
    const beside = item?.beside ?? besideOpener;
    if (awaitsValue) {
      const [lineEnd, gap] = indent ? [lineStart + step, " "] : ["\n", ""];
      item!.text += comment + (endsLine(comment) ? lineEnd : gap);
    } else if (looksBack && this.#pending.length === 0 && !endsLine(beside.at(-1))) beside.push(comment);
    else this.#pending.push(comment);
  }

  finish(): string {
    const text = this.#contents(this.#level).trimStart();
    return this.#style.finalNewline && !text.endsWith("\n") ? text + "\n" : text;
  }

  #open(opener: string, lineStart: string): void {
    this.#levels.push({ opener, besideOpener: [], items: [], lineStart, awaitsValue: false });
  }

  #close(closer: string): void {
    const level = this.#levels.pop()!;
    if (this.#style.sortsKeys && closer === "}") level.items.sort((a, b) => compareStrings(a.key, b.key));
    const contents = this.#contents(level);
    const { items, lineStart } = this.#level;
    items.at(-1)!.text += level.opener + (contents && contents + lineStart) + closer;
  }

  #contents({ besideOpener, items, lineStart }: Level): string {
    const { indent, spaceAfter } = this.#style;
    const comma = spaceAfter && !indent ? ", " : ",";
    const gap = indent ? " " : "";
    let text = this.#comments(besideOpener, gap);
    for (const item of items) {
      text += this.#comments(item.above, lineStart) + lineStart + item.text;
      text += (item === items.at(-1) ? "" : comma) + this.#comments(item.beside, gap);
    }
    return text + this.#comments(this.#pending.splice(0), lineStart);
  }

  /** Indented text has a line break after each run of comments anyway. */
  #comments(comments: string[], lead: string): string {
    let text = "";
    for (const comment of comments)
      text += lead + comment + (!this.#style.indent && endsLine(comment) ? "\n" : "");
    return text;
  }
}

function isLastOnLine(text: string, at: number): boolean {
  at = skipInlineSpace(text, skipCommentsOnLine(text, at));
  return at === text.length || isBreak(text.charCodeAt(at)) || ",]}".includes(text[at]);
}

/** Strings, numbers, keys and comments stay as they are written. A trailing comma goes. */
export function reflow(text: string, style: Style): string {
  const result = new Reflow(style);
  for (let end = 0, start; (start = skipSpace(text, end)) < text.length;) {
    const startsLine = end === 0 || skipInlineSpace(text, end) < start;
    end = skipComment(text, start);
    if (end > start)
      result.addComment(text.slice(start, end).trimEnd(), !startsLine && isLastOnLine(text, end));
    else result.addToken(text.slice(start, (end = endOfToken(text, start))));
  }
  return result.finish();
}
