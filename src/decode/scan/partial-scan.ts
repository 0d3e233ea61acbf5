// A scan of one document in pieces, which can tell its value so far after any of them.
import { Expect, Framing, Mode, Reg, Status } from "../../../assembly/shared/scanner.js";
import { registers } from "../../backend/index.js";
import { joinBytes } from "../../values/bytes.js";
import type { Chunk } from "../../values/input.js";
import { snapshot } from "../builder/snapshot.js";
import { type DecodeError, shortText, UnplacedError } from "../errors/decode-error.js";
import { refuseScalar, refuseSize } from "../errors/messages.js";
import { wholeCharacters } from "../input/encodings.js";
import { utf8Length } from "../input/take.js";
import { windowing } from "../input/windows.js";
import { releaseScanner, takeScanner } from "../reentry.js";
import type { DecodeSettings } from "../settings.js";
import { decode } from "../with-reviver.js";
import { RecordScan } from "./record-scan.js";

/** It may take this many bytes to tell the encoding, and until then nothing is scanned. */
const TELLING_BYTES = 4;
/** Dropping scanned text costs more than scanning a small piece, so a string's is kept up to this length. */
const MOST_KEPT = 512;
/** A quote, a backslash, a control character or a surrogate. */
const NOT_PLAIN = /["'\\]|[^ -\ud7ff\ue000-\uffff]/;
const NUMBER_START = /^-?\d/;
const HIGH_SURROGATE = /^\\ud[89ab]\w\w$/i;
const EVENT_FIELDS = ["data:", "event:"];

export class PartialScan extends RecordScan {
  /** All the input, while it is fewer than `TELLING_BYTES` bytes. */
  #firstBytes: Uint8Array | undefined = new Uint8Array(0);
  /** The end of the input, which the scanner cannot take until it sees what follows. */
  #heldBack = "";
  /** The scanner is inside a string, and has taken all that was written. */
  #isInPlainText = false;
  /** Pieces of that string which stand for themselves and can hold no fault. They are scanned with the next that does not. */
  #plainText = "";
  /** Units written since the input last dropped its text. */
  #kept = 0;
  /** In bytes, as `parse` measures it. Counted only under `maxSize`. */
  #size = 0;
  readonly #cutSettings: DecodeSettings;

  /** `cutSettings` are `settings` with `allowPartial` and `allowNonref`. Neither has filters, tags or a reviver. */
  constructor(settings: DecodeSettings, cutSettings: DecodeSettings) {
    super(settings, { format: Framing.Single, mode: Mode.Build });
    this.#cutSettings = cutSettings;
  }

  /**
   * Scans a piece, and keeps the scanner until another needs it: setting it aside costs more than a small piece.
   * @throws {DecodeError}
   */
  feed(piece: Chunk): void {
    if (piece.length === 0) return;
    const { maxSize } = this.settings;
    if (maxSize > 0 && (this.#size += utf8Length(piece)) > maxSize) {
      throw refuseSize(this.settings).at({ offset: 0, line: 1, column: 1 });
    }
    const first = this.#firstBytes;
    const isTooFew = first && typeof piece !== "string" && first.length + piece.length < TELLING_BYTES;
    this.#firstBytes = isTooFew ? joinBytes([first, Uint8Array.from(piece)]) : undefined;
    if (typeof piece !== "string") {
      this.#scanPiece(this.#plainText);
      this.#scanPiece(piece);
    } else if (this.#isInPlainText && !NOT_PLAIN.test(piece)) this.#plainText += piece;
    else this.#scanPiece(this.#plainText + piece);
    if (this.settings.allowNonref || this.containers.stack.length > 0) return;
    const start = this.#firstBytes ? this.valueSoFar() : this.#unfinishedScalar();
    const isScalar = this.#firstBytes ? ["string", "number"].includes(typeof start) : start !== undefined;
    if (isScalar) throw this.errorFor(refuseScalar(this.settings));
  }

  /** @throws {DecodeError} */
  finish(): unknown {
    this.#scanPiece(this.#plainText);
    this.input.finish();
    while (this.run() !== Status.Done);
    return this.containers.values.at(0);
  }

  /** Once the scan has ended or failed, so that the scanner does not keep it alive. */
  release(): void {
    releaseScanner(this);
  }

  valueSoFar(): unknown {
    const { stack, values } = this.containers;
    if (values.length > 0) return values[0];
    if (this.#firstBytes !== undefined) return decode(this.#firstBytes, this.#cutSettings);
    return snapshot(stack, this.#unfinishedScalar(), this.settings);
  }

  override errorFor(fault: UnplacedError): DecodeError {
    if (fault.code !== "UNEXPECTED_CHARACTER") return super.errorFor(fault);
    const { before, after, found, isAtStart } = this.input.surroundings(this.cursor);
    // The piece may end inside the field's name.
    const isField = after !== "" && EVENT_FIELDS.some((name) => name.startsWith(after.slice(0, name.length)));
    if (!isField || !isAtStart || before.trim() !== "") return super.errorFor(fault);
    const advice = "this looks like server-sent events: feed only the text that each event's data carries";
    return super.errorFor(new UnplacedError(fault.code, `expected a value, found "${found}"`, advice));
  }

  /** `piece` must begin with any `#plainText`. */
  #scanPiece(piece: Chunk): void {
    if (piece.length === 0) return;
    this.#plainText = "";
    if (typeof piece === "string" && this.#kept + piece.length < Math.min(MOST_KEPT, windowing.step)) {
      this.input.write(piece);
      this.#kept += piece.length;
      this.#scanWindow();
    } else {
      if (this.#kept > 0) this.#scanAll();
      this.input.write(piece);
      this.#scanAll();
    }
    takeScanner(this);
    this.#isInPlainText =
      registers[Reg.Expect] === Expect.String &&
      this.#heldBack === "" &&
      typeof piece === "string" &&
      wholeCharacters(piece, 0, piece.length) === piece.length;
  }

  /** Returns false if there was no more to scan. The input has then dropped the text that is done with. */
  #scanWindow(): boolean {
    do if (this.run() === Status.NeedsInput) return false;
    while (this.hasWindow);
    const { window } = this.input;
    this.#heldBack = typeof window === "string" ? window : window.length === 0 ? "" : shortText(window);
    return true;
  }

  #scanAll(): void {
    while (this.#scanWindow());
    this.#kept = 0;
  }

  /** The string or number that the input so far ends in, as `allowPartial` reads it. */
  #unfinishedScalar(): unknown {
    takeScanner(this);
    const expect: Expect = registers[Reg.Expect];
    const held = this.#heldBack;
    if (expect === Expect.String) {
      if (registers[Reg.IsKey] !== 0) return undefined;
      return this.parts + (held === "" ? this.#plainText : this.#heldEscape());
    }
    const isNumber = expect === Expect.Number || (expect < Expect.String && NUMBER_START.test(held));
    return isNumber ? decode(this.parts + held, this.#cutSettings) : undefined;
  }

  /** What a held-back escape stands for, if it is whole and only waits to see the next character. */
  #heldEscape(): string {
    const held = this.#heldBack;
    if (held === "\\0") return "\0";
    // The start of a character is enough to show that a surrogate has no partner.
    const isLone = HIGH_SURROGATE.test(held) && this.input.surroundings(this.cursor).after !== held;
    if (!isLone || this.settings.invalidUnicode === "error") return "";
    return decode(`"${held}"`, this.#cutSettings) as string;
  }
}
