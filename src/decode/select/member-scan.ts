// A scan that gives the members of one container, the floor, as they come: for streams and pointers.
import { Region } from "../../../assembly/shared/layout.js";
import { Comment, Expect, Fault, Frame, Kind, Mode, Reg, Status } from "../../../assembly/shared/scanner.js";
import { bytes, registers, sizes, words } from "../../backend/index.js";
import type { DecodeError } from "../errors/decode-error.js";
import { Refusal } from "../errors/messages.js";
import { Scan, type ScanPlan } from "../scan/scan.js";
import type { DecodeSettings } from "../settings.js";

/** A member index that the floor does not reach, or only once in 2^32. */
export const NEVER = -1;

/** These are placed just after their cause, where a stream's next character may not have come. */
const FAULTS_BEHIND: readonly string[] = ["NOT_A_CONTAINER", "MAX_DEPTH", "INVALID_TAG", "UNKNOWN_TAG"];

export class MemberScan extends Scan {
  /** The keys and indexes that lead to the floor's current member. Its user keeps this. */
  readonly steps: (string | number)[] = [];
  /** How many of the container stack's values are known to be good. */
  #accepted = 0;
  #wasRefused = false;

  constructor(settings: DecodeSettings, plan: ScanPlan) {
    super(settings, plan);
    this.limitSize(true);
  }

  /** The index of the floor's current member. */
  get member(): number {
    return words[(registers[Reg.Floor] + Frame.State) >> 2];
  }

  get isFloorObject(): boolean {
    return (words[(registers[Reg.Floor] + Frame.Kind) >> 2] & Kind.Object) !== 0;
  }

  /** The first character of the value before which the scan has paused. */
  get nextCharacter(): number {
    return bytes[registers[Reg.Cursor]];
  }

  get isBetweenRecords(): boolean {
    const expect: Expect = registers[Reg.Expect];
    return (
      registers[Reg.Frame] === Region.Stack && (expect === Expect.Member || expect === Expect.RecordMark)
    );
  }

  /** False if the last error was a callback's, or in the encoding, which leaves no next record to find. */
  get canSkipRecord(): boolean {
    return this.#wasRefused && this.hasWindow;
  }

  /** Takes the floor's members in `mode`, up to the one to pause at. */
  proceed(mode: Mode, pauseAt: number): void {
    registers[Reg.Mode] = mode;
    registers[Reg.PauseAt] = pauseAt;
  }

  /** Makes the container at the cursor the floor. */
  descend(): void {
    registers[Reg.Floor] += Frame.Size;
    this.proceed(Mode.Check, 0);
  }

  /** Sets whether `maxSize` bounds the floor's coming values. A whole input has been measured already. */
  limitSize(isLimited: boolean): void {
    sizes[Reg.SizeLimit >> 1] = (isLimited && !this.input.isWhole && this.settings.maxSize) || Infinity;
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
    if (!this.isBetweenRecords || this.failedAt === this.cursor) registers[Reg.Expect] = Expect.Discard;
    registers[Reg.Frame] = registers[Reg.Floor] = Region.Stack;
    registers[Reg.DepthLimit] = Region.Stack + this.settings.maxDepth * Frame.Size;
    registers[Reg.Comment] = Comment.None;
    sizes[Reg.SizeEnd >> 1] = Infinity;
    this.containers.reset();
    this.steps.length = this.#accepted = 0;
    this.parts = "";
    this.#wasRefused = false;
  }

  override errorFor(refusal: Refusal): DecodeError {
    this.#wasRefused = true;
    return super.errorFor(refusal);
  }

  /** A stream shows nothing beyond the fault, as chunks may end there. */
  protected override excerptAt(index: number, code: string): string {
    if (this.input.isWhole) return super.excerptAt(index, code);
    const { before, found } = this.input.surroundings(index);
    return FAULTS_BEHIND.includes(code) ? before : before + found;
  }

  protected override pathOf(code: string): (string | number)[] {
    return [...this.#floorPath(code), ...super.pathOf(code)];
  }

  protected override assemble(status: Status): void {
    const accepted = registers[Reg.Accepted];
    const limit =
      status === Status.Failed && registers[Reg.Fault] === Fault.TooLarge ? this.cursor : Infinity;
    try {
      super.assemble(status);
    } catch (error) {
      // With smaller chunks, the scanner would have stopped before a fault that lies past the size limit.
      if (!(error instanceof Refusal) || this.containers.end <= limit) throw error;
      this.resume();
    }
    this.#accepted += accepted;
  }

  #floorPath(code: string): (string | number)[] {
    const depth = (registers[Reg.Floor] - Region.Stack) / Frame.Size;
    const outer = this.steps.slice(0, Math.max(0, depth - 1));
    // The floor's container was too deep to open, so its frame is an earlier one's.
    if (registers[Reg.Frame] < registers[Reg.Floor]) return outer;
    const isInside = registers[Reg.Frame] > registers[Reg.Floor];
    if (depth === 0 || (!isInside && code !== "MAX_SIZE" && this.isAfterValue)) return outer;
    if (!this.isFloorObject) return [...outer, this.member];
    // An object's member has a step once the scan has paused before it, and the next pause is then the next member.
    return registers[Reg.PauseAt] === this.member ? outer : this.steps.slice(0, depth);
  }
}
