// A text area that can mark ranges of its text. The marks are drawn on a copy of the text behind it.
import { element } from "./elements.js";
import { textOf } from "./text.js";

// The whole document is always decoded, but a browser is slow to lay out more than this.
const MOST_SHOWN = 200_000;

export class Editor {
  /** A string, or a file's bytes until they are edited. */
  content = "";
  #text = "";
  #area;
  #backdrop;

  constructor(area, onEdit) {
    this.#area = area;
    this.#backdrop = area.previousElementSibling;
    area.addEventListener("scroll", () => this.#followScroll());
    area.addEventListener("input", () => {
      this.content = this.#text = area.value;
      onEdit();
    });
    area.addEventListener("paste", (event) => {
      const text = event.clipboardData.getData("text");
      if (text.length <= MOST_SHOWN && !this.isCut) return;
      event.preventDefault();
      const { value, selectionStart, selectionEnd } = area;
      this.load(this.isCut ? text : value.slice(0, selectionStart) + text + value.slice(selectionEnd));
      onEdit();
    });
  }

  /** Whether only the start is shown, which cannot be edited. */
  get isCut() {
    return this.#area.readOnly;
  }

  load(content) {
    this.content = content;
    this.#text = textOf(content);
    this.#area.readOnly = this.#text.length > MOST_SHOWN;
    this.#area.value = this.#text.slice(0, MOST_SHOWN);
    this.#area.scrollTop = 0;
  }

  shows({ start }) {
    return !this.isCut || start < MOST_SHOWN;
  }

  /** Replaces the marks. Of ranges that overlap, the first is drawn. */
  mark(ranges, className) {
    const { value } = this.#area;
    const nodes = [];
    let done = 0;
    for (const range of ranges.filter((one) => this.shows(one)).sort((a, b) => a.start - b.start)) {
      const [start, end] = this.#inArea(range);
      if (start < done) continue;
      const mark = element("mark", value.slice(start, end), className);
      mark.dataset.start = start;
      nodes.push(value.slice(done, start), mark);
      done = end;
    }
    if (nodes.length > 0) nodes.push(`${value.slice(done)}\n`);
    this.#backdrop.replaceChildren(...nodes);
    this.#followScroll();
  }

  /** Puts the cursor on a marked range, and scrolls to it. */
  reveal(range) {
    const [start, end] = this.#inArea(range);
    const mark = this.#backdrop.querySelector(`[data-start="${start}"]`);
    this.#area.focus();
    this.#area.setSelectionRange(start, end);
    if (mark) this.#area.scrollTop = mark.offsetTop - this.#area.clientHeight / 2;
  }

  /** A text area turns each CR LF into one character. */
  #inArea({ start, end }) {
    return [start, end].map((index) => this.#text.slice(0, index).replaceAll("\r\n", "\n").length);
  }

  #followScroll() {
    this.#backdrop.scrollTop = this.#area.scrollTop;
  }
}
