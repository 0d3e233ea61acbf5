import { resolveOptions } from "../options/resolve.js";
import { changeSettings, type Options, type Settings } from "../options/settings.js";
import { findPointerFault } from "../values/pointer.js";
import { type Flags, optionsOf } from "./commands/shared-flags.js";
import { isNamedAs, syntaxByName } from "./input/file-names.js";
import type { Output } from "./output/output.js";

export type InputFormat = "single" | "ndjson" | "seq" | "values";

/** A command line that cannot be carried out, whatever the data. */
export class UsageError extends Error {}

/** @throws {UsageError} If an operand is not a JSON Pointer. */
export function checkPointer(path: string): void {
  if (findPointerFault(path) < 0) return;
  throw new UsageError(`expected a JSON Pointer such as "/items/0", found ${JSON.stringify(path)}`);
}

function formatOfFlags({ ndjson, from, format }: Flags): InputFormat | undefined {
  if (format !== undefined) return format === "json" ? "single" : format;
  if (ndjson || from === "ndjson") return "ndjson";
  return from === undefined ? undefined : "single";
}

/** One run of a subcommand: its flags, what follows from them, and where it writes. */
export class Job<Own = unknown> {
  readonly flags: Flags & Own;
  /** Names as they were given, `-` being standard input. */
  readonly files: string[];
  /** Whether `files` holds standard input only because none was named. */
  readonly namesNoFile: boolean;
  /** These three follow the file that is being read: see `turnTo`. */
  format: InputFormat;
  options: Options;
  settings: Settings;
  readonly output: Output;
  /** Whether an empty file is a document that is yet to be written. */
  fillsEmptyFiles = false;
  /** The format of every file, unless each file decides for itself. */
  readonly #fixedFormat: InputFormat | undefined;

  constructor(files: string[], flags: Flags & Own, output: Output) {
    this.flags = flags;
    this.namesNoFile = files.length === 0;
    this.files = this.namesNoFile ? ["-"] : files;
    const recoversByName = flags.keepGoing && this.files.every((file) => isNamedAs("ndjson", file));
    this.#fixedFormat = formatOfFlags(flags) ?? (recoversByName ? "ndjson" : undefined);
    this.format = this.#fixedFormat ?? "single";
    this.options = this.#optionsFor(this.files);
    this.settings = resolveOptions(this.options);
    this.output = output;
    if (flags.keepGoing && !this.canRecover)
      throw new UsageError("--keep-going needs --ndjson or --format seq");
  }

  #optionsFor(files: string[]): Options {
    const { flags } = this;
    const isJson5 = flags.json5 ?? syntaxByName(this.files, flags).json5;
    const isRelaxed =
      flags.acceptsComments && flags.relaxed === undefined && this.format === "single" && !isJson5;
    return { ...optionsOf(flags), ...syntaxByName(files, flags), ...(isRelaxed && { relaxed: true }) };
  }

  /** Takes the format and the options for one of the files, since their names may differ in kind. */
  turnTo(file: string, format = this.#fixedFormat ?? "single"): void {
    this.format = format;
    this.options = this.#optionsFor([file]);
    this.settings = resolveOptions(this.options);
  }

  /** Whether a file is NDJSON by its name, and the flags leave that open. */
  impliesLines(file: string): boolean {
    return this.#fixedFormat === undefined && isNamedAs("ndjson", file);
  }

  /** @throws {Error} If `--write` would indent the file that is being read, and no flag said that it is NDJSON. */
  refuseToIndentLines(): void {
    if (this.flags.write && this.format === "ndjson" && this.#fixedFormat === undefined)
      throw new Error("indented records would no longer be NDJSON (--ndjson writes them all the same)");
  }

  /** The same job, but reading a document with comments unless `--no-relaxed` was given. */
  acceptingComments(): Job<Own> {
    return new Job(this.files, { ...this.flags, acceptsComments: true }, this.output);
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
