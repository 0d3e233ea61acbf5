import { escapeControls } from "../../values/printable.js";
import { isCapable } from "./capabilities.js";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\x1b[K";

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

function describe(done: number, total: number | undefined): string {
  if (!total) return megabytes(done);
  const share = Math.min(1, done / total);
  const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  return `[${bar}] ${Math.floor(share * 100)}% of ${megabytes(total)}`;
}

/** A line on a terminal's standard error, which appears only once the work has taken a while. */
export class ProgressBar {
  readonly #stream: NodeJS.WriteStream;
  #nextDraw: number;
  #shown = false;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
    this.#nextDraw = isCapable(stream) ? performance.now() + QUIET_MS : Infinity;
  }

  update(name: string, done: number, total: number | undefined): void {
    if (performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MS;
    this.#shown = true;
    // A line that wraps could not be erased.
    const width = (this.#stream.columns || 80) - 1;
    this.#stream.write(ERASE_LINE + `${describe(done, total)} ${escapeControls(name)}`.slice(0, width));
  }

  /** Makes room for a message. */
  erase(): void {
    if (this.#shown) this.#stream.write(ERASE_LINE);
    this.#shown = false;
  }

  /** Gives the terminal over to the results for good. */
  stop(): void {
    this.erase();
    this.#nextDraw = Infinity;
  }
}
