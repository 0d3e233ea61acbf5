import { copyOutput, readOutput } from "../backend/index.js";
import { joinBytes } from "../values/bytes.js";
import { append } from "../values/own.js";
import { EncodeError } from "./error.js";

const MAX_BYTES = 2 ** 31 - 1;

/** Gathers what the writer produces, a window at a time. A window ends between characters. */
export interface Output<Result> {
  /** Adds the writer's present output. */
  collect(inWasm: boolean): void;
  /** Adds the writer's last output and gives the whole. */
  finish(inWasm: boolean): Result;
  /** What was collected so far. */
  texts(): Iterable<string>;
}

function tooLarge(limit: string): EncodeError {
  return new EncodeError(
    "MAX_SIZE",
    `the output is longer than ${limit}`,
    "",
    "encodeStream has no such limit",
  );
}

export class TextOutput implements Output<string> {
  #text = "";

  collect(inWasm: boolean): void {
    const window = readOutput(inWasm);
    try {
      this.#text += window;
    } catch {
      throw tooLarge("a string can be");
    }
  }

  finish(inWasm: boolean): string {
    this.collect(inWasm);
    return this.#text;
  }

  texts(): string[] {
    return [this.#text];
  }
}

export class BytesOutput implements Output<Uint8Array<ArrayBuffer>> {
  readonly #windows: Uint8Array[] = [];
  #length = 0;

  collect(): void {
    const window = copyOutput();
    append(this.#windows, window);
    this.#length += window.length;
    if (this.#length > MAX_BYTES) throw tooLarge("2 GiB");
  }

  finish(): Uint8Array<ArrayBuffer> {
    if (this.#length === 0) return copyOutput();
    this.collect();
    return joinBytes(this.#windows) as Uint8Array<ArrayBuffer>;
  }

  *texts(): Iterable<string> {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    for (const window of this.#windows) yield decoder.decode(window);
  }
}
