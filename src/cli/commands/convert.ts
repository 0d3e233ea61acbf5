import { decode, DecodeError } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { resolveOptions } from "../../options/resolve.js";
import { changeSettings, DEFAULT_SETTINGS, type Settings } from "../../options/settings.js";
import { Framer } from "../../stream/framer.js";
import type { Chunk } from "../../values/input.js";
import { CsvTable, type Rereadable } from "../convert/csv.js";
import { compileEdit } from "../convert/edit.js";
import type { Converter, Target } from "../convert/format.js";
import { decodeText, encodeWide, nameOfEncoding } from "../convert/encodings.js";
import { forEachInput, Input } from "../input/input.js";
import { type Job, UsageError } from "../job.js";
import { keepingKeyOrder, orderKeys } from "../convert/key-order.js";
import { resultSettings } from "../output/printer.js";
import { readValues } from "../input/records.js";
import { escapeControls } from "../../values/printable.js";
import { describeError } from "../terminal/reasons.js";

type ConvertJob = Job<{ eval?: string; to: string; verbose?: boolean; formulaGuard?: boolean }>;

/** The values of an input. `hasRecords` is false for one document. */
interface Source {
  readonly batches: AsyncIterable<unknown[]> | Iterable<unknown[]>;
  readonly hasRecords: boolean;
}

async function loadFormat(name: string | undefined): Promise<Converter | undefined> {
  if (name === "yaml") return (await import("../convert/yaml.js")).loadYaml();
  return name === "cbor" ? (await import("../convert/cbor.js")).loadCbor() : undefined;
}

/** Where the output is a list of records, a document that is an array gives its elements. */
const recordsIn = (value: unknown, hasRecords: boolean): unknown[] =>
  !hasRecords && Array.isArray(value) ? value : [value];

function encodingSettings({ flags, files, options }: ConvertJob): Settings {
  const layout = flags.to === "json-pretty" ? { pretty: true, canonical: true } : {};
  const given = resolveOptions(Object.assign({ convertBlessed: true, ...layout }, options));
  // Without a newline, two numbers would run into one.
  const finalNewline = given.finalNewline ?? (given.indent || files.length > 1);
  return changeSettings(resultSettings(given), { finalNewline });
}

function jsonTarget(to: string, hasRecords: boolean, settings: Settings): Target {
  const only = (frame: Target["frame"]): Target => ({ frame, finish: () => "" });
  if (to === "none") return only(() => []);
  if (to === "string") {
    const encoding = changeSettings(settings, { finalNewline: settings.finalNewline || hasRecords });
    const ending = encoding.finalNewline ? "\n" : "";
    return only((value) => [typeof value === "string" ? value + ending : encodeText(value, encoding)]);
  }
  if (to !== "ndjson" && !hasRecords) return only((value) => [encodeText(value, settings)]);
  const framer = new Framer(to === "ndjson" ? to : "array", settings);
  return {
    *frame(value) {
      for (const record of recordsIn(value, hasRecords)) yield framer.frame(record);
    },
    finish: () => framer.finish(),
  };
}

/** For JSON that is on its way to another format. */
function compactSettings(settings: Settings): Settings {
  const invalidUnicode = settings.invalidUnicode === "replace" ? "replace" : "error";
  const layout = { indent: false, spaceBefore: false, spaceAfter: false, finalNewline: false };
  return changeSettings(settings, { ...layout, allowTags: false, invalidUnicode });
}

/** Passes a value through JSON text, so that the options and the errors of encoding hold for every format. */
function roundTrip(hasRecords: boolean, settings: Settings): (value: unknown) => unknown {
  const { nonFinite, maxDepth, backend } = settings;
  const exact = { allowNonref: true, allowBignum: true, keepNumberText: true, orderKeys };
  const decoding = changeSettings(DEFAULT_SETTINGS, { ...exact, nonFinite, maxDepth, backend });
  const framer = new Framer("ndjson", settings);
  return (value) => decode(hasRecords ? framer.frame(value) : encodeText(value, settings), decoding);
}

function throughJson(target: Target, hasRecords: boolean, splitsArray: boolean, settings: Settings): Target {
  const asData = roundTrip(hasRecords, settings);
  return {
    *frame(value) {
      const data = asData(value);
      for (const record of splitsArray ? recordsIn(data, hasRecords) : [data]) yield* target.frame(record);
    },
    finish: () => target.finish(),
  };
}

function writerOf({ flags: { to }, output }: ConvertJob): (chunk: Chunk) => void {
  const isWide = /^json-utf-(16|32)/.test(to);
  return (chunk) => {
    if (typeof chunk !== "string") output.bytes(chunk);
    else if (isWide) output.bytes(encodeWide(chunk, to.slice("json-".length)));
    else if (to.includes("json")) output.json(chunk);
    else output.text(chunk);
  };
}

async function readDocuments(job: ConvertJob, input: Input, format: Converter): Promise<Source> {
  const { maxSize } = job.settings;
  const bytes = await input.whole(maxSize);
  if (maxSize > 0 && bytes.length > maxSize)
    throw new Error(`found more than the ${maxSize} bytes of --max-size`);
  const warn = (message: string): void => job.output.note(escapeControls(`${input.name}: ${message}`));
  const texts = format.read(bytes, input, job.settings, warn);
  if (texts.length === 0) throw new Error("expected a document, found none");
  const settings = changeSettings(job.exactSettings, { maxSize: 0 });
  try {
    const documents = texts.slice(0, job.flags.limit).map((text) => decode(text, settings));
    return { batches: [documents], hasRecords: texts.length > 1 };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    // Its line and column are not those of the input.
    throw new Error(`at ${error.path || "the top level"}: ${describeError(error)}`, { cause: error });
  }
}

async function sourceOf(job: ConvertJob, input: Input, format: Converter | undefined): Promise<Source> {
  const { flags, settings, hasRecords } = job;
  if (format) return readDocuments(job, input, format);
  if (flags.from !== "string") return { batches: readValues(job, input), hasRecords };
  const text = decodeText(await input.whole(), input.recent.encoding, settings.invalidUnicode === "replace");
  return { batches: [[text]], hasRecords };
}

/** `undefined` unless a second reading gives the same records, has no effects, and saves holding them. */
function rereadable(
  job: ConvertJob,
  { file, name, isStored }: Input,
  settings: Settings,
): Rereadable | undefined {
  if (!isStored || !job.hasRecords || job.flags.eval !== undefined) return undefined;
  const { format } = job;
  async function* read(): AsyncGenerator<unknown[]> {
    job.turnTo(file, format);
    const input = new Input(file, job.output);
    // The first reading has reported the bad records.
    input.passOver = (): void => {};
    const asData = roundTrip(true, settings);
    try {
      await input.open();
      for await (const batch of readValues(job, input)) yield batch.map(asData);
    } finally {
      await input.close();
    }
  }
  return { name, read };
}

export async function convert(given: ConvertJob): Promise<void> {
  const job = keepingKeyOrder(given);
  const { flags, output } = job;
  const isTerminal = output.host.stdout.isTTY === true;
  if (flags.to === "cbor" && isTerminal) throw new UsageError("CBOR is binary: send it to a file or a pipe");
  const [from, to] = [await loadFormat(flags.from), await loadFormat(flags.to)];
  if (from && flags.path)
    throw new UsageError(`--path reads only JSON: pipe it from -f ${flags.from} -t json`);
  const settings = encodingSettings(job);
  const compact = compactSettings(settings);
  const table = flags.to === "csv" ? new CsvTable(compact, flags.formulaGuard !== false) : undefined;
  const edit = compileEdit(flags.eval, settings.convertBlessed);
  const write = writerOf(job);

  function targetOf(hasRecords: boolean, again?: Rereadable): Target {
    if (table) return throughJson(table.target(again), hasRecords, true, compact);
    if (!to) return jsonTarget(flags.to, hasRecords, settings);
    return throughJson(to.target(hasRecords && flags.from !== flags.to), hasRecords, false, compact);
  }

  async function run({ batches, hasRecords }: Source, again?: Rereadable): Promise<void> {
    const target = targetOf(hasRecords, again);
    for await (const batch of batches) {
      for (const value of batch) {
        for (const chunk of target.frame(edit(value))) {
          write(chunk);
          if (output.isFull) await output.drained();
        }
      }
    }
    write(target.finish());
  }

  async function runOn(input: Input): Promise<void> {
    const printsEachRecord = job.hasRecords && (flags.to === "ndjson" || flags.to === "string");
    const again = table && !from && flags.from !== "string" ? rereadable(job, input, compact) : undefined;
    const work = async (): Promise<void> => run(await sourceOf(job, input, from), again);
    try {
      await (printsEachRecord ? work() : output.allOrNothing(work));
    } finally {
      const encoding = flags.from === "cbor" ? "CBOR" : nameOfEncoding(input.recent.encoding);
      if (flags.verbose) output.note(`input text encoding is ${encoding}${input.isGzip ? ", in gzip" : ""}`);
    }
  }

  await (flags.from === "none"
    ? run({ batches: [[null]], hasRecords: job.hasRecords })
    : forEachInput(job, runOn));
  await table?.print((line) => {
    // A terminal would be shown the CR as an escape.
    write(line + (isTerminal ? "\n" : "\r\n"));
    return output.drained();
  });
}
