// The two stages of JSON::XS's incremental parser: find where a value ends, then decode it.
// It cannot be built on `Records`, whose scanner consumes its input: here the caller may read, replace or skip
// the waiting text, and change the options, between any two calls.
import { Char } from "../../../assembly/shared/ascii.js";
import {
  decodeFragment,
  type DecodeSettings,
  errorAt,
  UnplacedError,
  refuseDepth,
  refuseSize,
  slice,
  utf8Length,
  wholeCharacters,
} from "../../decode/index.js";
import { type Chunk, type Input, toChunk } from "../../values/input.js";
import { append } from "../../values/own.js";
import { BoundaryScanner } from "./boundary.js";
import { Intake, toUtf8 } from "./intake.js";
import { ByteQueue, type Queue, TextQueue } from "./queue.js";

/** Units after a malformed scalar that the decoder needs to name the character there. */
const LOOKAHEAD = 4;

/** How far the first value in `queue` has been scanned, under `settings`. */
class ValueScan {
  readonly boundary = new BoundaryScanner();
  /** Bytes so far of the value, or of the comment before it. */
  size = 0;
  /** The first limit that the value broke, and where. */
  excess: readonly [UnplacedError, number] | undefined;
  readonly queue: Queue;
  readonly settings: DecodeSettings;

  constructor(queue: Queue, settings: DecodeSettings) {
    this.queue = queue;
    this.settings = settings;
  }

  advance(): void {
    const { boundary, queue, settings } = this;
    for (let run: Chunk; !boundary.done && (run = queue.ahead()).length > 0;) {
      const { position, tokenStart, malformed } = boundary;
      const length = boundary.scan(run, settings);
      queue.pass(length);
      if (settings.maxSize > 0 && !malformed && boundary.tokenStart >= 0) {
        if (boundary.tokenStart !== tokenStart) this.size = 0;
        this.size += utf8Length(slice(run, Math.max(0, boundary.tokenStart - position), length));
        if (this.size > settings.maxSize) this.excess ??= [refuseSize(settings), boundary.tokenStart];
      }
      if (boundary.tooDeepAt >= 0) this.excess ??= [refuseDepth(settings), boundary.tooDeepAt];
    }
  }
}

export class IncrementalParser {
  #intake = new Intake();
  #progress: ValueScan | undefined;

  feed(chunk: Input, settings: DecodeSettings): void {
    this.#intake.write(toChunk(chunk), settings.utf8);
  }

  /** Removes and returns up to `most` whole values. */
  take(settings: DecodeSettings, most: number): unknown[] {
    const values: unknown[] = [];
    while (values.length < most && !this.#intake.isInDoubt) {
      const isDecodable = this.#intake.transcode(settings.invalidUnicode === "replace");
      const progress = this.#scan(settings);
      if (progress.boundary.done) append(values, this.#extract(progress));
      else if (isDecodable) break;
      else
        this.#refuse(
          new UnplacedError("INVALID_UNICODE", "expected UTF-32, found a unit that is no character"),
        );
    }
    return values;
  }

  end(settings: DecodeSettings): unknown[] {
    this.#intake.finish(settings.utf8);
    const values = this.take(settings, Infinity);
    const rest = this.#intake.undecoded.whole();
    const isCut = rest.length > 1 || (rest.length === 1 && rest[0] !== Char.CtrlZ);
    if (isCut && !settings.allowPartial) {
      this.#refuse(
        new UnplacedError("UNEXPECTED_END", "expected a whole character, found the end of the input"),
      );
    }
    const progress = this.#scan(settings);
    const last = progress.boundary.mayEnd ? undefined : this.#extract(progress);
    if (last !== undefined) append(values, last);
    this.reset();
    return values;
  }

  read(asBytes: boolean): Chunk {
    const whole = this.#untouched().whole();
    if (typeof whole === "string") return asBytes ? toUtf8(whole) : whole;
    if (asBytes) return whole;
    const text = whole.subarray(0, wholeCharacters(whole, 0, whole.length));
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(text);
  }

  replace(input: Input, asBytes: boolean): void {
    const chunk = toChunk(input);
    const queue = this.#untouched();
    this.#progress = undefined;
    if (typeof chunk !== "string" && queue instanceof ByteQueue && queue.adopt(chunk)) return;
    const old = queue.whole();
    this.#intake.queue = new TextQueue();
    this.#intake.append(chunk);
    // `read` showed no part of a cut character, so the new text cannot have it.
    const cut = asBytes || typeof old === "string" ? old.length : wholeCharacters(old, 0, old.length);
    if (cut < old.length) this.#intake.append(slice(old, cut, old.length));
  }

  skip(): void {
    this.#progress?.queue.rewind(this.#progress.boundary.position);
    this.#progress = undefined;
  }

  reset(): void {
    this.#intake = new Intake();
    this.#progress = undefined;
  }

  #untouched(): Queue {
    const boundary = this.#progress?.boundary;
    if (boundary !== undefined && !boundary.idle && !boundary.done) {
      throw new Error("incrText: a value is partly scanned; finish it, or call incrSkip or incrReset");
    }
    this.#intake.transcode(false);
    return this.#intake.queue;
  }

  #scan(settings: DecodeSettings): ValueScan {
    const { queue } = this.#intake;
    let progress = this.#progress;
    if (progress?.queue !== queue || progress.settings !== settings) {
      queue.rewind(0);
      progress = this.#progress = new ValueScan(queue, settings);
    }
    progress.advance();
    if (progress.excess !== undefined) this.#refuse(...progress.excess);
    if (progress.boundary.idle) this.skip();
    if (!progress.boundary.isEndMark || !this.#intake.isBytes || queue.ahead().length > 0) return progress;
    // A Ctrl-Z is a fault only if something follows it, so it stays in the buffer, unscanned.
    queue.rewind(progress.boundary.valueStart);
    this.#progress = undefined;
    return new ValueScan(queue, settings);
  }

  #refuse(fault: UnplacedError, index?: number): never {
    const passed = this.#intake.queue.passed(0);
    throw errorAt(passed, index ?? passed.length, fault);
  }

  /** The value leaves the queue before any filter runs, since that may use this parser. */
  #extract(progress: ValueScan): unknown {
    const { boundary, queue, settings } = progress;
    const passed = queue.passed(0);
    const text = boundary.malformed ? queue.passed(LOOKAHEAD) : passed;
    this.skip();
    try {
      return decodeFragment(
        boundary.markStart > 0 ? slice(text, boundary.markStart, text.length) : text,
        settings,
      );
    } catch (error) {
      if (queue === this.#intake.queue) {
        queue.putBack(passed);
        this.#progress = progress;
      }
      throw error;
    }
  }
}
