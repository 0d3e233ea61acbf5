// One input on its way through the scanner. There is one scanner, and callbacks and streams interleave,
// so a scan is set aside whenever another needs it.
import { Region, Size } from "../../assembly/shared/layout.js";
import {
  Comment,
  Expect,
  Fault,
  Flag,
  Format,
  Frame,
  Kind,
  Mode,
  Reg,
  Status,
} from "../../assembly/shared/scanner.js";
import {
  fillWindow,
  resetScanner,
  restoreScanner,
  saveScanner,
  type Scanner,
  scannerFor,
  type ScannerState,
} from "../backend/scanner.js";
import { bytes, registers, sizes, words } from "../backend/views.js";
import type { Chunk } from "../values/input.js";
import { formatPointer } from "../values/pointer.js";
import { Assembler } from "./assembler.js";
import { DecodeError } from "./error.js";
import { type Event, readEvents } from "./events.js";
import { explain, Refusal, refuseScalar } from "./explain.js";
import { Feed } from "./feed.js";
import { flagsOf } from "./flags.js";
import type { Place } from "./place.js";
import type { DecodeSettings } from "./settings.js";

export interface ScanPlan {
  readonly format: Format;
  readonly mode: Mode;
  /** The whole input. Without it, chunks come through `feed`. */
  readonly input?: Chunk | undefined;
  /** Flags to set beyond those of the settings, and flags to clear. */
  readonly flags?: number;
  readonly withoutFlags?: number;
  /** Build only to follow the path. */
  readonly discards?: boolean;
  /** Bytes are cut from longer UTF-8, so have no other encoding and no end-of-file mark. */
  readonly isFragment?: boolean;
}

/** A member index that the floor does not reach, or only once in 2^32. */
export const NEVER = -1;
/** A prefix is often a small part of its input, so its windows start small. */
const FIRST_PREFIX_STEP = 256;

/** These are placed just after their cause, where a stream's next character may not have come. */
const FAULTS_BEHIND: readonly string[] = ["NOT_A_CONTAINER", "MAX_DEPTH", "INVALID_TAG", "UNKNOWN_TAG"];

let owner: Scan | undefined;

/** Makes the scanner free to use. */
export function vacateScanner(): void {
  owner?.setAside();
}

export class Scan {
  readonly feed: Feed;
  readonly assembler: Assembler;
  /** The keys and indexes that lead to the floor's current member. Its user keeps this. */
  readonly steps: (string | number)[] = [];
  /** Called when the scanner has written a rewrite's text, before that can be lost. */
  onOutput: (() => void) | undefined;
  /** How many of the assembler's values are known to be good. */
  private accepted = 0;
  private readonly scanner: Scanner;
  private saved: ScannerState | undefined;
  private hasWindow = false;
  private parts = "";
  private step: number;
  /** The index of the scanner's last fault. */
  private failedAt = -1;
  private wasRefused = false;
  /** Where the key starts that a window has cut, in case it is a duplicate. */
  private cutKey: Place | undefined;

  constructor(
    private readonly settings: DecodeSettings,
    { format, mode, input, flags = 0, withoutFlags = 0, discards = false, isFragment = false }: ScanPlan,
  ) {
    this.scanner = scannerFor(settings.backend);
    this.assembler = new Assembler(settings, discards);
    this.feed = new Feed(input !== undefined, settings, isFragment);
    this.step = format === Format.Prefix ? FIRST_PREFIX_STEP : Size.Window;
    if (input !== undefined) {
      this.feed.write(input);
      this.feed.finish();
    }
    this.claim();
    resetScanner((flagsOf(settings) | flags) & ~withoutFlags, format, mode, settings.maxDepth);
    this.limitSize(true);
  }

  /** Takes the scanner. The registers are this scan's until other code runs. */
  claim(): void {
    if (owner === this) return;
    vacateScanner();
    // oxlint-disable-next-line no-this-alias
    owner = this;
    if (this.saved === undefined) return;
    if (this.hasWindow) fillWindow(this.scanner, this.feed.window, this.feed.isFinal);
    restoreScanner(this.saved);
  }

  setAside(): void {
    this.saved = saveScanner();
    owner = undefined;
  }

  /** Ends the scan, so that nothing keeps its input alive. */
  release(): void {
    if (owner === this) owner = undefined;
  }

  /** The index in the input of the scanner's cursor. */
  get cursor(): number {
    return this.feed.windowStart + (this.hasWindow ? registers[Reg.Cursor] - Region.Input : 0);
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
    sizes[Reg.SizeLimit >> 1] = (isLimited && !this.feed.isWhole && this.settings.maxSize) || Infinity;
  }

  /** Removes the values that are known to be good. */
  take(): unknown[] {
    const { assembler, accepted } = this;
    const { values } = assembler;
    this.accepted = 0;
    if (accepted < values.length) return values.splice(0, accepted);
    assembler.values = [];
    return values;
  }

  /**
   * Scans once, and assembles what that gave. `Status.Running` asks for another call, and
   * `Status.NeedsInput` for a chunk first.
   * @throws {DecodeError}
   */
  run(): Status {
    this.claim();
    try {
      if (!this.hasWindow && !this.loadWindow()) return Status.NeedsInput;
      const status = this.scanner.scan();
      if (this.onOutput === undefined) this.assemble(status);
      else this.onOutput();
      if (status === Status.Failed) throw this.explainFault();
      if (status !== Status.NeedsInput) return status;
      this.leaveWindow();
      return Status.Running;
    } catch (error) {
      this.claim();
      this.wasRefused = error instanceof Refusal;
      throw error instanceof Refusal ? this.errorFor(error) : error;
    }
  }

  /** False if the last error was a callback's, or in the encoding, which leaves no next record to find. */
  get canSkipRecord(): boolean {
    return this.wasRefused && this.hasWindow;
  }

  /** After an error, goes on at the next record. */
  skipRecord(): void {
    this.claim();
    if (!this.isBetweenRecords || this.failedAt === this.cursor) registers[Reg.Expect] = Expect.Discard;
    registers[Reg.Frame] = registers[Reg.Floor] = Region.Stack;
    registers[Reg.DepthLimit] = Region.Stack + this.settings.maxDepth * Frame.Size;
    registers[Reg.Comment] = Comment.None;
    sizes[Reg.SizeEnd >> 1] = Infinity;
    this.assembler.reset();
    this.steps.length = this.accepted = 0;
    this.parts = "";
  }

  errorFor({ code, reason, index = this.cursor }: Refusal): DecodeError {
    const place =
      index < this.feed.windowStart && this.cutKey?.index === index ? this.cutKey : this.feed.placeOf(index);
    // How much of an oversize value was read, and what came before a cut key, depend on the chunks.
    const excerpt =
      code === "MAX_SIZE" || code === "DUPLICATE_KEY"
        ? ""
        : this.feed.sight(index, !FAULTS_BEHIND.includes(code)).excerpt;
    const inner = code === "MAX_SIZE" ? [] : this.assembler.path(this.isAfterValue());
    return new DecodeError(
      code,
      reason,
      this.feed.locationOf(place),
      formatPointer([...this.floorPath(code), ...inner]),
      excerpt,
    );
  }

  /** Whether the innermost container has no value under way. */
  private isAfterValue(): boolean {
    return this.failedAt === this.cursor && registers[Reg.Expect] === Expect.Separator;
  }

  private floorPath(code: string): (string | number)[] {
    const depth = (registers[Reg.Floor] - Region.Stack) / Frame.Size;
    const outer = this.steps.slice(0, Math.max(0, depth - 1));
    const isInside = registers[Reg.Frame] > registers[Reg.Floor];
    if (depth === 0 || (!isInside && code !== "MAX_SIZE" && this.isAfterValue())) return outer;
    if (!this.isFloorObject) return [...outer, this.member];
    // An object's member has a step once the scan has paused before it, and the next pause is then the next member.
    return registers[Reg.PauseAt] === this.member ? outer : this.steps.slice(0, depth);
  }

  private loadWindow(): boolean {
    if (!this.feed.advance(this.step)) return false;
    this.step = Math.min(this.step * 4, Size.Window);
    if (this.feed.isBytes && !this.feed.isFragment) registers[Reg.Flags] |= Flag.SkipCtrlZ;
    fillWindow(this.scanner, this.feed.window, this.feed.isFinal);
    return (this.hasWindow = true);
  }

  private leaveWindow(): void {
    const { feed, assembler } = this;
    const consumed = registers[Reg.Cursor] - Region.Input;
    const expect: Expect = registers[Reg.Expect];
    const isInKey = (expect === Expect.String || expect === Expect.BareKey) && registers[Reg.IsKey] !== 0;
    if (isInKey && this.settings.duplicateKeys === "error" && assembler.end >= feed.windowStart) {
      this.cutKey = feed.isTracking ? feed.placeOf(assembler.end) : undefined;
    }
    feed.consume(consumed, this.scanner);
    sizes[Reg.SizeEnd >> 1] -= consumed;
    this.hasWindow = false;
  }

  private assemble(status: Status): void {
    const accepted = registers[Reg.Accepted];
    if (registers[Reg.Tape] > Region.Tape) {
      const events: Event[] = [];
      try {
        this.parts = readEvents(events, this.settings, this.parts);
      } catch (error) {
        // Joining the parts of a string is all that can fail.
        if (!(error instanceof RangeError) || this.parts.length < Size.Window) throw error;
        throw new Refusal(
          "MAX_SIZE",
          "expected a string or number that this engine can hold, found a longer one",
        );
      }
      this.build(events, status);
    }
    if (!this.settings.allowNonref && registers[Reg.Flags] & Flag.Events) this.refuseScalar(status);
    this.accepted += accepted;
  }

  private build(events: Event[], status: Status): void {
    const limit =
      status === Status.Failed && registers[Reg.Fault] === Fault.TooLarge ? this.cursor : Infinity;
    try {
      this.assembler.add(events, this.feed.windowStart);
    } catch (error) {
      // With smaller chunks, the scanner would have stopped before a fault that lies past the size limit.
      if (!(error instanceof Refusal) || this.assembler.end <= limit) throw error;
    }
    this.claim();
  }

  /** A filter may have turned a document into a scalar. Text after a single one is the first fault. */
  private refuseScalar(status: Status): void {
    const end = registers[Reg.Format] < Format.Values ? Status.Done : Status.Delivered;
    if (status !== end || registers[Reg.Floor] !== Region.Stack) return;
    if (this.assembler.values.slice(-1).some((value) => Object(value) !== value)) throw refuseScalar();
  }

  private explainFault(): Refusal {
    const fault: Fault = registers[Reg.Fault];
    this.failedAt = this.cursor;
    return explain(fault, registers[Reg.IsCutOff] !== 0, this.feed.sight(this.cursor), this.settings);
  }
}
