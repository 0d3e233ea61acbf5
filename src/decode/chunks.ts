// Decoding, checking and rewriting input that comes in chunks. All synchronous: the caller does the waiting.
import { Flag, Format, Mode, Status } from "../../assembly/shared/scanner.js";
import type { Chunk } from "../values/input.js";
import type { Location } from "./errors/decode-error.js";
import type { Place } from "./input/place.js";
import { collectOutput, joinPieces, type Layout, rewritePlan } from "./rewrite/rewrite.js";
import { flagsOf, needsValues } from "./scan/flags.js";
import type { ScanPlan } from "./scan/scan.js";
import { MemberScan } from "./select/member-scan.js";
import { PathFollower, PathNode } from "./select/path-tree.js";
import type { DecodeSettings } from "./settings.js";
import { withoutFilters } from "./validate.js";

const FORMATS = {
  single: Format.Single,
  values: Format.Values,
  ndjson: Format.Lines,
  seq: Format.Sequence,
} as const;

export type ChunkFormat = keyof typeof FORMATS;

export interface ChunkOptions {
  readonly format: ChunkFormat;
  /** After an error in an `ndjson` or `seq` record, go on at the next. */
  readonly recover?: boolean | undefined;
}

abstract class ChunkReader<Item, Batch> {
  protected readonly scan: MemberScan;
  /** What the next `read` gives. */
  protected readonly items: Item[] = [];
  protected readonly recovers: boolean;
  private failure: { readonly error: unknown } | undefined;
  private isDone = false;

  constructor(settings: DecodeSettings, plan: ScanPlan, recover = false) {
    this.scan = new MemberScan(settings, plan);
    this.recovers = recover && plan.format >= Format.Lines;
  }

  /** Adds input. Call it only when `read` has returned `undefined`. */
  write(chunk: Chunk): void {
    this.scan.input.write(chunk);
  }

  end(): void {
    this.scan.input.finish();
  }

  /** After `read` has thrown, whether it can go on at the next record. */
  get hasRecovered(): boolean {
    return this.failure === undefined;
  }

  /**
   * Scans about a window. Returns `undefined` when it needs more input or is finished.
   * @throws {DecodeError} Once all that came before the fault has been returned.
   */
  read(): Batch | undefined {
    if (this.failure !== undefined) {
      const { error } = this.failure;
      if (this.recovers && this.scan.canSkipRecord) {
        this.failure = undefined;
        this.scan.skipRecord();
        this.restart();
      }
      throw error;
    }
    if (this.isDone) return undefined;
    let status: Status;
    try {
      do this.settle((status = this.scan.run()));
      while (status === Status.Paused || status === Status.Closed || status === Status.Delivered);
    } catch (error) {
      this.settle((status = Status.Failed));
      this.failure = { error };
    }
    this.isDone = status === Status.Done;
    if (this.isDone) this.scan.release();
    else if (status === Status.NeedsInput || status === Status.Failed) this.scan.suspend();
    if (this.items.length > 0) return this.batch(this.items.splice(0));
    if (status === Status.Failed) return this.read();
    return status === Status.NeedsInput || this.isDone ? undefined : this.batch([]);
  }

  /** Collects what a run of the scan gave, and sets up the next. */
  protected settle(_status: Status): void {}
  protected restart(): void {}
  protected abstract batch(items: Item[]): Batch;
}

export interface SelectingOptions extends ChunkOptions {
  /** Selects the values to give. In it, `*` is any member or element. */
  readonly path?: readonly string[] | undefined;
}

export class ChunkDecoder extends ChunkReader<unknown[], unknown[]> {
  private readonly follower: PathFollower;
  /** Matches in a record that may yet prove bad, if a bad record is to give none. */
  protected held: unknown[][] | undefined;

  constructor(
    settings: DecodeSettings,
    { format, recover, path = [] }: SelectingOptions,
    // A callback's error must not cost the values before it, so each then gets a scan of its own.
    pausesOften = (flagsOf(settings) & Flag.Events) !== 0,
  ) {
    super(settings, { format: FORMATS[format], mode: Mode.Build }, recover);
    const root = new PathNode();
    path.reduce(
      (node, step) => (step === "*" ? (node.any = new PathNode()) : node.member(step)),
      root,
    ).isBuilt = true;
    this.follower = new PathFollower(this.scan, root, pausesOften);
    if (this.recovers && path.length > 0) this.held = [];
  }

  protected override settle(status: Status): void {
    const { scan, follower, held } = this;
    const values = this.take();
    if (values.length > 0) (held ?? this.items).push(values);
    if (held !== undefined && (scan.isBetweenRecords || (status === Status.Paused && follower.depth === 0))) {
      for (const run of held.splice(0)) this.items.push(run);
    }
    if (status === Status.Closed) follower.leave();
    else if (status === Status.Paused && follower.enter()?.isBuilt) this.beginValue();
  }

  protected take(): unknown[] {
    return this.scan.take();
  }

  /** The scan has paused before a value that it will build. */
  protected beginValue(): void {}

  protected override restart(): void {
    this.held &&= [];
    this.follower.restart();
  }

  protected batch(runs: unknown[][]): unknown[] {
    if (runs.length === 1) return runs[0];
    const values: unknown[] = [];
    for (const run of runs) for (const value of run) values.push(value);
    return values;
  }
}

/** A value, and where its text starts. */
export interface Located {
  readonly value: unknown;
  readonly start: Location;
}

/** Gives each value as a `Located`. */
export class LocatingDecoder extends ChunkDecoder {
  private place: Place | undefined;
  /** Of the value that is being built. */
  private start: Location | undefined;

  constructor(settings: DecodeSettings, options: SelectingOptions) {
    super(settings, options, true);
  }

  /** Once `read` has returned `undefined`, no later value starts before this offset in what was written. */
  get pendingOffset(): number {
    return ((this.held?.[0]?.[0] as Located | undefined)?.start ?? this.start)?.offset ?? Infinity;
  }

  protected override take(): Located[] {
    const values = super.take().map((value) => ({ value, start: this.start as Location }));
    if (values.length > 0) this.start = undefined;
    return values;
  }

  protected override beginValue(): void {
    const { input, cursor } = this.scan;
    this.start = input.locationOf((this.place = input.placeOf(cursor, this.place)));
  }
}

class PlainChecker extends ChunkReader<never, unknown[]> {
  protected batch(): unknown[] {
    return [];
  }
}

/** Finds the errors that a `ChunkDecoder` would, and gives no values. */
export class ChunkChecker {
  private readonly reader: ChunkDecoder | PlainChecker;

  constructor(settings: DecodeSettings, options: ChunkOptions) {
    this.reader = needsValues(settings)
      ? new ChunkDecoder(withoutFilters(settings), options)
      : new PlainChecker(settings, { format: FORMATS[options.format], mode: Mode.Check }, options.recover);
  }

  write(chunk: Chunk): void {
    this.reader.write(chunk);
  }

  end(): void {
    this.reader.end();
  }

  get hasRecovered(): boolean {
    return this.reader.hasRecovered;
  }

  read(): unknown[] | undefined {
    return this.reader.read() && [];
  }
}

/** Lays the input out anew as strict JSON, with a newline after each record unless the format is `single`. */
export class ChunkRewriter extends ChunkReader<Chunk, Chunk> {
  constructor(
    settings: DecodeSettings,
    { format, layout }: { readonly format: ChunkFormat; readonly layout: Layout },
  ) {
    super(settings, rewritePlan(FORMATS[format], layout));
    collectOutput(this.scan, layout, this.items);
  }

  protected batch(pieces: Chunk[]): Chunk {
    return pieces.length === 0 && this.scan.input.isBytes ? new Uint8Array(0) : joinPieces(pieces);
  }
}
