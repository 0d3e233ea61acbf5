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
import { DecodeError } from "../errors/decode-error.js";
import { UnplacedError } from "../errors/messages.js";
import { pathOf } from "../select/selection.js";
import type { DecodeSettings } from "../settings.js";
import { Scan, type ScanPlan } from "./scan.js";

/** These are placed just after their cause, where a stream's next character may not have come. */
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

  /** False if the last error was a callback's, or in the encoding, which leaves no next record to find. */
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
    this.resume();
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

  /** A stream shows nothing beyond the fault, as chunks may end there. */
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
    // Where records end at a mark, the one accepted is before the one that a callback may yet refuse.
    const accepted = registers[Reg.Accepted];
    const isEarlier = registers[Reg.Framing] >= Framing.Lines && registers[Reg.Flags] & Flag.Events;
    if (isEarlier) this.#accepted += accepted;
    const limit =
      status === Status.Failed && registers[Reg.Fault] === Fault.TooLarge ? this.cursor : Infinity;
    try {
      super.assemble(status);
    } catch (error) {
      // With smaller chunks, the scanner would have stopped before a fault that lies past the size limit.
      if (!(error instanceof UnplacedError) || this.containers.end <= limit) throw error;
      this.resume();
    }
    if (!isEarlier) this.#accepted += accepted;
  }
}
