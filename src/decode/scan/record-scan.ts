// A scan of input in chunks, which gives records as they prove good, and can go on after a bad one.
import { Region } from "../../../assembly/shared/layout.js";
import {
  Comment,
  Expect,
  Fault,
  Flag,
  Framing,
  Frame,
  Mode,
  Reg,
  Status,
} from "../../../assembly/shared/scanner.js";
import { registers, sizes } from "../../backend/index.js";
import { DecodeError, UnplacedError } from "../errors/decode-error.js";
import { takeScanner } from "../reentry.js";
import { pathOf } from "../select/selection.js";
import type { DecodeSettings } from "../settings.js";
import { Scan, type ScanPlan } from "./scan.js";

/** These errors point just past the text at fault, so their excerpt ends there: a stream may have no more yet. */
const FAULTS_BEHIND: readonly string[] = ["NOT_A_CONTAINER", "MAX_DEPTH", "INVALID_TAG", "UNKNOWN_TAG"];

export class RecordScan extends Scan {
  /** How many of the values of `containers` are known to be good. */
  #accepted = 0;
  #wasRefused = false;

  constructor(settings: DecodeSettings, plan: ScanPlan) {
    super(settings, plan);
    sizes[Reg.SizeLimit >> 1] = settings.maxSize || Infinity;
  }

  get #isBetweenRecords(): boolean {
    const expect: Expect = registers[Reg.Expect];
    return (
      registers[Reg.Frame] === Region.Stack && (expect === Expect.Member || expect === Expect.RecordMark)
    );
  }

  /** Whether the last error was in one record's text. A callback's error, or broken UTF-16 or UTF-32, ends the stream. */
  get canSkipRecord(): boolean {
    return this.#wasRefused && this.hasWindow;
  }

  /** Removes the values that are known to be good. */
  take(): unknown[] {
    const { values } = this.containers;
    const accepted = this.#accepted;
    this.#accepted = 0;
    if (accepted < values.length) return values.splice(0, accepted);
    this.containers.values = [];
    return values;
  }

  /** After an error, goes on at the next record. */
  skipRecord(): void {
    takeScanner(this);
    if (!this.#isBetweenRecords || this.failedAt === this.cursor) registers[Reg.Expect] = Expect.Discard;
    registers[Reg.Frame] = registers[Reg.Floor] = Region.Stack;
    registers[Reg.DepthLimit] = Region.Stack + this.settings.maxDepth * Frame.Size;
    registers[Reg.Comment] = Comment.None;
    sizes[Reg.SizeEnd >> 1] = Infinity;
    this.containers.reset();
    this.#accepted = registers[Reg.IsEntered] = 0;
    if (this.selection !== undefined) registers[Reg.Mode] = Mode.Check;
    this.parts = "";
    this.#wasRefused = false;
  }

  override errorFor(refusal: UnplacedError): DecodeError {
    this.#wasRefused = true;
    return super.errorFor(refusal);
  }

  /** Shows nothing beyond the fault, so that a message is the same wherever the chunks end. */
  protected override excerptAt(index: number, code: string): string {
    const { before, found } = this.input.surroundings(index);
    return FAULTS_BEHIND.includes(code) ? before : before + found;
  }

  protected override closePartial(): Status {
    const status = super.closePartial();
    this.#accepted = Infinity;
    return status;
  }

  protected override pathOf(code: string): (string | number)[] {
    return [...pathOf(this.selection?.current), ...super.pathOf(code)];
  }

  protected override assemble(status: Status): void {
    // A line is accepted at its newline. When the tape holds events, the scanner pauses after each value, so the
    // line that it accepted was built by an earlier call, and stays good even if building the present one throws.
    const accepted = registers[Reg.Accepted];
    const wasBuiltEarlier = registers[Reg.Framing] >= Framing.Lines && registers[Reg.Flags] & Flag.Events;
    if (wasBuiltEarlier) this.#accepted += accepted;
    const limit =
      status === Status.Failed && registers[Reg.Fault] === Fault.TooLarge ? this.cursor : Infinity;
    try {
      super.assemble(status);
    } catch (error) {
      // If the record is too large too, and this fault lies past the limit, the size is the error: with smaller
      // chunks the scanner would never have got this far.
      if (!(error instanceof UnplacedError) || this.containers.end <= limit) throw error;
      takeScanner(this);
    }
    if (!wasBuiltEarlier) this.#accepted += accepted;
  }
}
