// One input on its way through the scanner, a window at a time. Any other code may take the scanner away,
// so `takeScanner` comes before each use of the registers that follows a callback or a pause.
import { Region, Size } from "../../../assembly/shared/layout.js";
import { Expect, Flag, Framing, Mode, Reg, Status } from "../../../assembly/shared/scanner.js";
import {
  fillWindow,
  registers,
  type Scanner,
  scannerFor,
  type ScannerState,
  sizes,
} from "../../backend/index.js";
import type { Chunk } from "../../values/input.js";
import { formatPointer } from "../../values/pointer.js";
import { OpenContainers } from "../builder/open-containers.js";
import { DecodeError } from "../errors/decode-error.js";
import { readEvents } from "../builder/events.js";
import { hasFilters } from "../builder/filters.js";
import { convertNumber } from "../builder/numbers.js";
import { UnplacedError } from "../errors/decode-error.js";
import { explain, refuseScalar } from "../errors/messages.js";
import { InputWindows } from "../input/windows.js";
import { flagsOf, refusesKeys } from "./flags.js";
import type { TextPosition } from "../input/place.js";
import { releaseScanner, type ScannerUser, takeScanner } from "../reentry.js";
import type { Selection } from "../select/selection.js";
import type { DecodeSettings } from "../settings.js";

export interface ScanPlan {
  readonly format: Framing;
  readonly mode: Mode;
  /** The whole input. Without it, chunks are written to the scan's `input`. */
  readonly input?: Chunk | undefined;
  /** Build only what this selects. The mode is then `Mode.Check`. */
  readonly selection?: Selection | undefined;
  /** Flags to set beyond those of the settings, and flags to clear. */
  readonly flags?: number;
  readonly withoutFlags?: number;
  /** Keep no values: only track the path, for an error. */
  readonly discards?: boolean;
  /** Bytes are cut from longer UTF-8, so have no other encoding and no end-of-file mark. */
  readonly isFragment?: boolean;
}

/** Spread under a plan, so that a field which it leaves out is not read from `Object.prototype`. */
const PLAIN_PLAN = {
  input: undefined,
  selection: undefined,
  flags: 0,
  withoutFlags: 0,
  discards: false,
  isFragment: false,
};

/** A prefix is often a small part of its input, so its windows start small. */
const FIRST_PREFIX_STEP = 256;

export class Scan implements ScannerUser {
  readonly input: InputWindows;
  readonly containers: OpenContainers;
  /** Called when the scanner has written a rewrite's text, before that can be lost. */
  onOutput: (() => void) | undefined;
  saved: ScannerState | undefined;
  protected hasWindow = false;
  /** The text so far of a string or number that windows have cut. */
  protected parts = "";
  /** The index of the scanner's last fault. */
  protected failedAt = -1;
  readonly #scanner: Scanner;
  #step: number;
  /** Where a key starts that goes on in the next window. If it proves to be refused, its start is gone by then. */
  #cutKey: TextPosition | undefined;
  protected readonly selection: Selection | undefined;
  protected readonly settings: DecodeSettings;

  constructor(settings: DecodeSettings, plan: ScanPlan) {
    this.settings = settings;
    const { format, mode, input, selection, flags, withoutFlags, discards, isFragment } = {
      ...PLAIN_PLAN,
      ...plan,
    };
    this.selection = selection;
    this.#scanner = scannerFor(settings.backend);
    this.containers = new OpenContainers(settings, discards);
    this.input = new InputWindows(input !== undefined, settings, isFragment);
    this.#step = format === Framing.Prefix ? FIRST_PREFIX_STEP : Size.Window;
    if (input !== undefined) {
      this.input.write(input);
      this.input.finish();
    }
    takeScanner(this);
    this.#scanner.reset((flagsOf(settings) | flags) & ~withoutFlags, format, mode, settings.maxDepth);
    selection?.load();
  }

  reload(): void {
    if (this.hasWindow) fillWindow(this.#scanner, this.input.window, this.input.isFinal);
    this.selection?.load();
  }

  /** The index in the input of the scanner's cursor. */
  get cursor(): number {
    return this.input.windowStart + (this.hasWindow ? registers[Reg.Cursor] - Region.Input : 0);
  }

  /**
   * Scans once, and assembles what that gave. `Status.Running` asks for another call, and
   * `Status.NeedsInput` for a chunk first.
   * @throws {DecodeError}
   */
  run(): Status {
    takeScanner(this);
    try {
      if (!this.hasWindow && !this.#loadWindow()) return Status.NeedsInput;
      const status = this.#scanner.scan();
      if (this.onOutput === undefined) this.assemble(status);
      else this.onOutput();
      if (status === Status.Failed) {
        const surroundings = this.input.surroundings((this.failedAt = this.cursor));
        if (this.#isMerelyCut(surroundings.after)) return this.closePartial();
        throw explain(registers[Reg.Fault], registers[Reg.IsCutOff] !== 0, surroundings, this.settings);
      }
      if (status !== Status.NeedsInput) return status;
      this.#leaveWindow();
      return Status.Running;
    } catch (error) {
      takeScanner(this);
      throw error instanceof UnplacedError ? this.errorFor(error) : error;
    }
  }

  errorFor(fault: UnplacedError): DecodeError {
    const { code, index = this.cursor } = fault;
    const { input } = this;
    const place =
      index < input.windowStart && this.#cutKey?.index === index ? this.#cutKey : input.placeOf(index);
    // These get no excerpt, since the text at hand would depend on how a stream was cut into chunks.
    const excerpt =
      code === "MAX_SIZE" || code === "DUPLICATE_KEY" || code === "PROTO_KEY"
        ? ""
        : this.excerptAt(index, code);
    return fault.at(input.locationOf(place), formatPointer(this.pathOf(code)), excerpt);
  }

  protected excerptAt(index: number, _code: string): string {
    const { before, after } = this.input.surroundings(index);
    return before + after;
  }

  protected pathOf(code: string): (string | number)[] {
    return code === "MAX_SIZE" ? [] : this.containers.path(this.isAfterValue);
  }

  /** The scanner has failed between two values, so the error's path is their container's. */
  protected get isAfterValue(): boolean {
    return this.failedAt === this.cursor && registers[Reg.Expect] === Expect.Separator;
  }

  protected assemble(status: Status): void {
    if (registers[Reg.Tape] > Region.Tape) {
      this.parts = readEvents(
        this.containers,
        this.settings,
        this.input.windowStart,
        this.parts,
        this.selection,
      );
      takeScanner(this);
    }
    // With `allowNonref` off, a filter may not turn a document into a scalar. For a single document this is
    // tested at the end of the input, since JSON::XS reports trailing text first.
    const end = registers[Reg.Framing] < Framing.Values ? Status.Done : Status.Delivered;
    if (status !== end || this.settings.allowNonref || registers[Reg.Floor] !== Region.Stack) return;
    const documents = hasFilters(this.settings) ? this.containers.values.slice(-1) : [];
    if (documents.some((value) => Object(value) !== value)) throw refuseScalar(this.settings);
  }

  /** Whether `allowPartial` covers the scanner's fault: the input ends there, and not just a record. */
  #isMerelyCut(rest: string): boolean {
    if (!(registers[Reg.Flags] & Flag.Partial) || !this.input.isFinal) return false;
    if (registers[Reg.IsCutOff] !== 0)
      return registers[Reg.Framing] < Framing.Lines || !/[\n\x1e]/.test(rest);
    // A last `/` may be the start of a comment.
    return (
      rest === "/" &&
      (registers[Reg.Flags] & (Flag.Relaxed | Flag.Json5)) !== 0 &&
      registers[Reg.Expect] < Expect.String
    );
  }

  /** For `allowPartial`: takes the string or number that was cut, and closes all that is open. */
  protected closePartial(): Status {
    const { containers, settings, cursor } = this;
    const expect: Expect = registers[Reg.Expect];
    const digits = expect === Expect.Number ? this.parts.replace(/[.ex+-]{1,3}$/i, "") : "";
    if (registers[Reg.Mode] === Mode.Build) {
      if (expect === Expect.String && registers[Reg.IsKey] === 0) containers.add([this.parts]);
      else if (digits !== "") containers.add([convertNumber(digits, settings)]);
      containers.closeAll();
    }
    this.selection?.cutOff(containers, cursor);
    takeScanner(this);
    if (!settings.allowNonref && containers.values.some((value) => Object(value) !== value))
      throw refuseScalar(settings);
    return Status.Done;
  }

  #loadWindow(): boolean {
    const { input } = this;
    if (!input.advance(this.#step)) return false;
    this.#step = Math.min(this.#step * 4, Size.Window);
    if (input.isBytes && !input.isFragment) registers[Reg.Flags] |= Flag.SkipCtrlZ;
    fillWindow(this.#scanner, input.window, input.isFinal);
    return (this.hasWindow = true);
  }

  #leaveWindow(): void {
    const { input, containers } = this;
    const consumed = registers[Reg.Cursor] - Region.Input;
    const expect: Expect = registers[Reg.Expect];
    const isInKey = (expect === Expect.String || expect === Expect.BareKey) && registers[Reg.IsKey] !== 0;
    if (isInKey && refusesKeys(this.settings) && containers.end >= input.windowStart) {
      this.#cutKey = input.isTracking ? input.placeOf(containers.end) : undefined;
    }
    input.consume(consumed, this.#scanner);
    sizes[Reg.SizeEnd >> 1] -= consumed;
    this.hasWindow = false;
  }
}

/** Runs `work` on a new scan of a whole input, and then releases that. */
export function withScan<Kind extends Scan, T>(scan: Kind, work: (scan: Kind) => T): T {
  try {
    return work(scan);
  } finally {
    releaseScanner(scan);
  }
}

/** Runs the scan to its end, and returns the value if it built one. */
export function finishScan(scan: Scan): unknown {
  while (scan.run() !== Status.Done);
  return scan.containers.values.at(0);
}

/** `finishScan` inside `withScan`, in one frame: V8 shows ten of an error's stack, and the caller's must be among them. */
export function scanWhole(scan: Scan): unknown {
  try {
    while (scan.run() !== Status.Done);
    return scan.containers.values.at(0);
  } finally {
    releaseScanner(scan);
  }
}
