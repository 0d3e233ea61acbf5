// Decoding, checking and rewriting input that comes in chunks. All synchronous: the caller does the waiting.
import { Framing, Mode, Status } from "../../assembly/shared/scanner.js";
import type { Chunk } from "../values/input.js";
import { append } from "../values/own.js";
import { revive } from "./builder/revive.js";
import { releaseScanner, takeScanner } from "./reentry.js";
import { collectOutput, joinPieces, type Layout, rewritePlan } from "./rewrite/rewrite.js";
import { needsValues } from "./scan/flags.js";
import { RecordScan } from "./scan/record-scan.js";
import type { ScanPlan } from "./scan/scan.js";
import type { Path } from "./select/selector.js";
import { type Located, type MatchForm, StreamMatches } from "./select/stream-matches.js";
import type { DecodeSettings, Reviver } from "./settings.js";
import { withoutFilters } from "./validate.js";

const FORMATS = {
  single: Framing.Single,
  values: Framing.Values,
  ndjson: Framing.Lines,
  seq: Framing.Sequence,
} as const;

export type ChunkFormat = keyof typeof FORMATS;

export interface ChunkOptions {
  readonly format: ChunkFormat;
  /** After an error in an `ndjson` or `seq` record, go on at the next. */
  readonly recover?: boolean | undefined;
}

abstract class ChunkReader<Item, Batch> {
  protected readonly scan: RecordScan;
  /** What the next `read` gives. */
  protected readonly items: Item[] = [];
  protected readonly recovers: boolean;
  protected failure: { readonly error: unknown; readonly isFinal: boolean } | undefined;
  private isDone = false;

  constructor(settings: DecodeSettings, plan: ScanPlan, recover = false) {
    this.scan = new RecordScan(settings, plan);
    this.recovers = recover && plan.format >= Framing.Lines;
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
      const { error, isFinal } = this.failure;
      if (!isFinal && this.recovers && this.scan.canSkipRecord) {
        this.failure = undefined;
        this.scan.skipRecord();
        this.restart();
      }
      throw error;
    }
    if (this.isDone) return undefined;
    let status: Status;
    try {
      do status = this.scan.run();
      while (status === Status.Delivered);
    } catch (error) {
      status = Status.Failed;
      this.failure = { error, isFinal: false };
    }
    this.isDone = status === Status.Done;
    if (this.isDone) releaseScanner(this.scan);
    // The stream may never be read again, and the scanner must not keep it alive.
    else if (status === Status.NeedsInput || status === Status.Failed) takeScanner();
    this.collect();
    if (this.items.length > 0) return this.batch(this.items.splice(0));
    if (this.failure !== undefined) return this.read();
    return status === Status.NeedsInput || this.isDone ? undefined : this.batch([]);
  }

  /** Moves to `items` what the scan has given. */
  protected collect(): void {}
  protected restart(): void {}
  protected abstract batch(items: Item[]): Batch;
}

export interface SelectingOptions extends ChunkOptions {
  /** Selects the values to give. Without it they are the records. */
  readonly paths?: readonly Path[] | undefined;
  readonly form?: MatchForm | undefined;
}

const PLAIN_OPTIONS = { recover: false, paths: undefined, form: undefined };

export class ChunkDecoder extends ChunkReader<unknown[], unknown[]> {
  readonly #matches: StreamMatches | undefined;
  readonly #settings: DecodeSettings;
  readonly #isWrapped: boolean;

  constructor(settings: DecodeSettings, options: SelectingOptions) {
    const { format, recover, paths = [[]], form = "value" } = { ...PLAIN_OPTIONS, ...options };
    const givesRecords = form === "value" && paths.length === 1 && paths[0].length === 0;
    const holdsAll = recover === true && FORMATS[format] >= Framing.Lines;
    const selection = givesRecords ? undefined : new StreamMatches(paths, form, holdsAll, settings.protoKeys);
    super(
      settings,
      { format: FORMATS[format], mode: givesRecords ? Mode.Build : Mode.Check, selection },
      recover,
    );
    this.#matches = selection;
    this.#settings = settings;
    this.#isWrapped = form !== "value";
    if (selection !== undefined) selection.input = this.scan.input;
  }

  /** In the form `"located"`, once `read` has returned `undefined`, no later value starts before this offset. */
  get pendingOffset(): number {
    return this.#matches?.pendingOffset ?? Infinity;
  }

  protected override collect(): void {
    const values = this.#matches?.ready.splice(0) ?? this.scan.take();
    if (this.#settings.reviver !== undefined) this.#revive(values, this.#settings.reviver);
    if (values.length > 0) append(this.items, values);
  }

  /** If the reviver throws, the values before that one are still given. */
  #revive(items: unknown[], reviver: Reviver): void {
    let done = 0;
    try {
      for (const item of items) {
        const value = revive(this.#isWrapped ? (item as Located).value : item, reviver, this.#settings);
        items[done++] = this.#isWrapped ? { ...(item as Located), value } : value;
      }
    } catch (error) {
      items.length = done;
      this.failure = { error, isFinal: true };
    }
  }

  protected override restart(): void {
    this.#matches?.reset();
  }

  protected batch(runs: unknown[][]): unknown[] {
    return runs.at(0) ?? [];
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
