import { compileFunction } from "node:vm";
import { encodeText } from "../../encode/index.js";
import { resolveOptions } from "../../options/resolve.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { Framer } from "../../stream/framer.js";
import { decodeText, encodeWide, nameOfEncoding } from "../encodings.js";
import { forEachInput, type Input } from "../input.js";
import { type Job, UsageError } from "../job.js";
import { resultSettings } from "../printer.js";
import { readValues } from "../records.js";

type ConvertJob = Job<{ eval?: string; to: string; verbose?: boolean }>;
type Batches = AsyncIterable<unknown[]> | Iterable<unknown[]>;

/** The text that each value adds to the output, and the text that ends it. */
interface Target {
  frame(value: unknown): Iterable<string>;
  finish(): string;
}

function compileEdit(code: string | undefined): (value: unknown) => unknown {
  if (code === undefined) return (value) => value;
  let edit: (value: unknown) => unknown;
  try {
    edit = compileFunction(`${code}\n;return _`, ["_"]) as typeof edit;
  } catch (error) {
    throw new UsageError(`-e: ${(error as Error).message}`);
  }
  return (value) => {
    try {
      return edit(value);
    } catch (error) {
      throw new Error(`-e: ${String(error)}`, { cause: error });
    }
  };
}

function encodingSettings({ flags, files, options }: ConvertJob): Settings {
  const layout = flags.to === "json-pretty" ? { pretty: true, canonical: true } : {};
  const given = resolveOptions(Object.assign({ convertBlessed: true, ...layout }, options));
  // Without a newline, two numbers would run into one.
  const finalNewline = given.finalNewline ?? (given.indent || files.length > 1);
  return changeSettings(resultSettings(given), { finalNewline });
}

function targetOf({ flags: { to }, hasRecords }: ConvertJob, settings: Settings): Target {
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
      for (const record of !hasRecords && Array.isArray(value) ? value : [value]) yield framer.frame(record);
    },
    finish: () => framer.finish(),
  };
}

function writerOf({ flags: { to }, output }: ConvertJob): (text: string) => void {
  if (to === "string") return (text) => output.text(text);
  if (/^json-utf-(16|32)/.test(to)) return (text) => output.bytes(encodeWide(text, to.slice("json-".length)));
  return (text) => output.json(text);
}

async function* batchesOf(job: ConvertJob, input: Input): AsyncGenerator<unknown[], void> {
  const { flags, settings } = job;
  if (flags.from !== "string") return yield* readValues(job, input);
  const bytes = await input.whole();
  yield [decodeText(bytes, input.recent.encoding, settings.invalidUnicode === "replace")];
}

export async function convert(job: ConvertJob): Promise<void> {
  const { flags, output } = job;
  const edit = compileEdit(flags.eval);
  const settings = encodingSettings(job);
  const write = writerOf(job);

  async function run(batches: Batches): Promise<void> {
    const target = targetOf(job, settings);
    for await (const batch of batches) {
      for (const value of batch) {
        for (const text of target.frame(edit(value))) {
          write(text);
          if (output.isFull) await output.drained();
        }
      }
    }
    write(target.finish());
  }

  if (flags.from === "none") return run([[null]]);
  const printsEachRecord = job.hasRecords && (flags.to === "ndjson" || flags.to === "string");
  await forEachInput(job, async (input) => {
    const work = (): Promise<void> => run(batchesOf(job, input));
    try {
      await (printsEachRecord ? work() : output.allOrNothing(work));
    } finally {
      const encoding = nameOfEncoding(input.recent.encoding);
      if (flags.verbose) output.note(`input text encoding is ${encoding}${input.isGzip ? ", in gzip" : ""}`);
    }
  });
}
