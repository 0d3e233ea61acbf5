import { resolveOptions } from "../options/resolve.js";
import { changeSettings, type Options, type Settings } from "../options/settings.js";
import { findPointerFault } from "../values/pointer.js";
import { type Flags, optionsOf } from "./commands/shared-flags.js";
import type { Output } from "./output/output.js";

export type InputFormat = "single" | "ndjson" | "seq" | "values";

/** A command line that cannot be carried out, whatever the data. */
export class UsageError extends Error {}

/** @throws {UsageError} If an operand is not a JSON Pointer. */
export function checkPointer(path: string): void {
  if (findPointerFault(path) < 0) return;
  throw new UsageError(`expected a JSON Pointer such as "/items/0", found ${JSON.stringify(path)}`);
}

/** Whether a file or URL is JSON5 by its name, and the flags leave that open. */
export const impliesJson5 = (flags: Flags, file: string): boolean =>
  flags.json5 === undefined && /\.json5(\.gz)?$/i.test(file);

function optionsFor(flags: Flags, files: string[]): Options {
  const options = optionsOf(flags);
  return files.every((file) => impliesJson5(flags, file)) ? { ...options, json5: true } : options;
}

/** One run of a subcommand: its flags, what follows from them, and where it writes. */
export class Job<Own = unknown> {
  readonly flags: Flags & Own;
  /** Names as they were given, `-` being standard input. */
  readonly files: string[];
  /** Whether `files` holds standard input only because none was named. */
  readonly namesNoFile: boolean;
  readonly format: InputFormat;
  /** These two follow the file that is being read: see `turnTo`. */
  options: Options;
  settings: Settings;
  readonly output: Output;

  constructor(files: string[], flags: Flags & Own, output: Output) {
    const { ndjson, from, format = ndjson || from === "ndjson" ? "ndjson" : "json" } = flags;
    this.flags = flags;
    this.namesNoFile = files.length === 0;
    this.files = this.namesNoFile ? ["-"] : files;
    this.format = format === "json" ? "single" : format;
    this.options = optionsFor(flags, this.files);
    this.settings = resolveOptions(this.options);
    this.output = output;
    if (flags.keepGoing && !this.canRecover)
      throw new UsageError("--keep-going needs --ndjson or --format seq");
  }

  /** Takes the options for one of the files, since only some may be JSON5. */
  turnTo(file: string): void {
    const options = optionsFor(this.flags, [file]);
    if (options.json5 === this.options.json5) return;
    this.options = options;
    this.settings = resolveOptions(options);
  }

  withFormat(format: Flags["format"]): Job<Own> {
    return new Job(this.files, { ...this.flags, format }, this.output);
  }

  /** The same job, but reading a document with comments unless `--no-relaxed` was given. */
  acceptingComments(): Job<Own> {
    const { relaxed = !this.hasRecords && !this.settings.json5 } = this.flags;
    return new Job(this.files, { ...this.flags, relaxed }, this.output);
  }

  /** Whether a file is taken as records and not as one document. */
  get hasRecords(): boolean {
    return this.format !== "single" || this.flags.path !== undefined;
  }

  /** After how many records to stop. A file's one document is no reason to leave the rest of the file unchecked. */
  get limit(): number | undefined {
    const { limit } = this.flags;
    return this.hasRecords || limit === 0 ? limit : undefined;
  }

  /** Whether the format marks where the record after a bad one starts. */
  get canRecover(): boolean {
    return this.format === "ndjson" || this.format === "seq";
  }

  /** The settings for decoding values whose numbers are to be written again as they were. */
  get exactSettings(): Settings {
    const keepNumberText = this.settings.digits === undefined;
    return changeSettings(this.settings, { allowBignum: true, keepNumberText });
  }
}
