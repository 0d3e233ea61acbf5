import picocolors from "picocolors";
import type { Chunk } from "../../values/input.js";
import { escapeControls } from "../../values/printable.js";
import { Highlighter } from "../terminal/highlight.js";
import type { Host } from "../host.js";
import { ProgressBar } from "../terminal/progress.js";
import { wantsColor } from "../terminal/capabilities.js";

const BUFFER_LENGTH = 0x10000;
/** The most output that is held back in case its document proves bad. */
export const MOST_HELD = 0x100000;

export const enum Status {
  BadData = 1,
  /** Of `diff`, which therefore counts bad data as bad usage. */
  Differs = BadData,
  BadUsage = 2,
}

/** A reader that has seen enough, such as `head`, is no failure. */
export function stopOnWriteError(error: NodeJS.ErrnoException): never {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`jsonxs: cannot write the output: ${error.message}\n`);
  process.exit(Status.BadData);
}

/** Standard output, and the messages and the progress bar that must keep out of its way. */
export class Output {
  readonly host: Host;
  readonly progress: ProgressBar;
  readonly #isTerminal: boolean;
  readonly #highlighter: Highlighter | undefined;
  readonly #messageColors: ReturnType<typeof picocolors.createColors>;
  readonly #utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  #buffer = "";
  /** What `allOrNothing` holds back. */
  #held: { chunks: Chunk[]; length: number } | undefined;
  /** Whether a terminal's cursor is after some output, where no message should start. */
  #isMidLine = false;

  constructor(host: Host, color: boolean | undefined) {
    this.host = host;
    this.progress = new ProgressBar(host.stderr);
    this.#isTerminal = host.stdout.isTTY === true;
    this.#highlighter = (color ?? wantsColor(host.stdout)) ? new Highlighter() : undefined;
    this.#messageColors = picocolors.createColors(color !== false && wantsColor(host.stderr));
  }

  /** Adds text that is not JSON. On a terminal its control characters are escaped, but for those of layout. */
  text(text: string): void {
    this.#add(this.#tame(text));
  }

  /** Adds JSON, or the next piece of it. */
  json(json: Chunk): void {
    if (typeof json !== "string" && !this.#isTerminal && !this.#highlighter) return this.bytes(json);
    const text = this.#tame(typeof json === "string" ? json : this.#utf8.decode(json, { stream: true }));
    this.#add(this.#highlighter?.paint(text) ?? text);
  }

  bytes(bytes: Uint8Array): void {
    this.flush();
    this.#write(bytes);
  }

  /** Prints what `work` adds only if it succeeds, unless that is too much to hold. */
  async allOrNothing(work: () => Promise<void>): Promise<void> {
    this.flush();
    this.#held = { chunks: [], length: 0 };
    try {
      await work();
      this.#release();
    } finally {
      if (this.#held) this.#buffer = "";
      this.#held = undefined;
    }
  }

  /** Whether the reader is behind. To keep memory flat, await `drained` before adding more. */
  get isFull(): boolean {
    return this.host.stdout.writableNeedDrain;
  }

  get hasFailed(): boolean {
    return this.host.exitCode === Status.BadData;
  }

  async drained(): Promise<void> {
    if (this.isFull) await new Promise((resolve) => this.host.stdout.once("drain", resolve));
  }

  flush(): void {
    if (this.#buffer !== "") this.#write(this.#buffer);
    this.#buffer = "";
  }

  /** Writes a line on standard error. */
  note(message: string): void {
    this.flush();
    this.progress.erase();
    this.host.stderr.write((this.#isMidLine ? "\n" : "") + message + "\n");
    this.#isMidLine = false;
  }

  /** Reports bad data, and sets the exit status. */
  fail(place: string, reason: string, excerpt?: [line: string, caret: string]): void {
    this.host.exitCode = Status.BadData;
    this.warn(place, reason, excerpt);
  }

  /** Writes a message about a place, with the lines of an excerpt if there is one. */
  warn(place: string, reason: string, excerpt?: [line: string, caret: string]): void {
    const { bold, red } = this.#messageColors;
    const lines = excerpt ? `\n  ${excerpt[0]}\n  ${red(excerpt[1])}` : "";
    this.note(`${bold(escapeControls(place) + ":")} ${escapeControls(reason)}${lines}`);
  }

  #tame(text: string): string {
    return this.#isTerminal ? escapeControls(text, "\t\n") : text;
  }

  #add(text: string): void {
    // What is buffered goes out as soon as the input pauses, so that a live feed is not held up.
    if (this.#buffer === "") setImmediate(() => this.flush());
    this.#buffer += text;
    if (this.#buffer.length >= BUFFER_LENGTH) this.flush();
  }

  #release(): void {
    const chunks = this.#held?.chunks ?? [];
    this.#held = undefined;
    for (const chunk of chunks) this.#write(chunk);
  }

  #write(chunk: Chunk): void {
    if (this.#held) {
      this.#held.chunks.push(chunk);
      if ((this.#held.length += chunk.length) > MOST_HELD) this.#release();
      return;
    }
    if (this.#isTerminal) this.progress.stop();
    this.#isMidLine = this.#isTerminal && chunk.at(-1) !== "\n";
    this.host.stdout.write(chunk);
  }
}
