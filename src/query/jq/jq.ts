import type { Data } from "../../api/index.js";
import { check } from "../../decode/index.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { readChunks, type Source } from "../../io/index.js";
import { isInput, toChunk } from "../../values/input.js";
import { resolveQueryOptions, type AsString } from "../shared/options.js";
import { readBatches } from "./batches.js";
import { blameEngine } from "./faults.js";
import { Job } from "./job.js";
import {
  JQ_OPTIONS,
  JQ_STREAM_OPTIONS,
  jqSettings,
  type JqOptions,
  type JqStreamOptions,
} from "./options.js";
import { RecordReader, valueAsText } from "./records.js";

function joinRecords(records: readonly string[]): string {
  return `${records.join("\n")}\n`;
}

/** Data as jq's input: a line for each document. */
function toLines(data: Data, settings: Settings): string {
  if (!isInput(data)) return valueAsText(data, changeSettings(settings, { allowNonref: true }));
  const reader = new RecordReader(settings, "values");
  const records = [...reader.take(toChunk(data)), ...reader.take(undefined)].flat();
  // No document at all is the same fault as in decoding.
  if (records.length === 0) check(data, settings);
  return joinRecords(records);
}

/** The outputs of a jq program. Text or bytes may hold several documents. */
export function jq(data: Data, program: string, options: JqOptions & AsString): Promise<string[]>;
export function jq<Output = unknown>(data: Data, program: string, options?: JqOptions): Promise<Output[]>;
export async function jq(data: Data, program: string, options?: JqOptions): Promise<unknown[]> {
  const settings = jqSettings(resolveQueryOptions(options, JQ_OPTIONS), options);
  try {
    const { outputs, fault } = await new Job(program, settings).run(toLines(data, settings.input));
    if (fault) throw fault;
    return outputs();
  } catch (error) {
    throw settings.isCapped ? blameEngine(error, program) : error;
  }
}

/** Outputs in groups, up to the first fault. jq goes on after one, so a batch that fails is run again in halves. */
async function* runBatch(job: Job, records: string[], before: number): AsyncGenerator<unknown[]> {
  const { outputs, fault } = await job.run(joinRecords(records), ` (record ${before + 1})`);
  if (fault && records.length > 1) {
    const half = records.length >> 1;
    yield* runBatch(job, records.slice(0, half), before);
    yield* runBatch(job, records.slice(half), before + half);
    return;
  }
  yield outputs();
  if (fault) throw fault;
}

/**
 * The outputs of a jq program on each record of a source, as the records arrive.
 * They run in batches, and `input` and `inputs` see only the rest of the current batch.
 */
export function jqStream(
  source: Source,
  program: string,
  options: JqStreamOptions & AsString,
): AsyncGenerator<string>;
export function jqStream<Output = unknown>(
  source: Source,
  program: string,
  options?: JqStreamOptions,
): AsyncGenerator<Output>;
export function jqStream(
  source: Source,
  program: string,
  options: JqStreamOptions = {},
): AsyncGenerator<unknown> {
  const given = { ...options };
  const checked = resolveQueryOptions(given, JQ_STREAM_OPTIONS);
  const settings = jqSettings(checked, given);
  const { format, limit } = checked.own;
  const signal = checked.own.signal ?? undefined;

  let hasStarted = false;
  let reason: unknown;

  async function* run(): AsyncGenerator<unknown> {
    hasStarted = true;
    const chunks = readChunks(source, signal);
    let count = 0;
    try {
      const job = new Job(program, settings);
      await job.check();
      for await (const records of readBatches(chunks, new RecordReader(settings.input, format), limit)) {
        signal?.throwIfAborted();
        for await (const outputs of runBatch(job, records, count)) {
          for (const output of outputs) {
            yield output;
            signal?.throwIfAborted();
          }
        }
        count += records.length;
      }
    } catch (error) {
      reason = settings.isCapped ? blameEngine(error, program) : error;
      throw reason;
    } finally {
      await chunks.return(reason);
    }
  }

  // A generator's body never sees the argument of `return`, and does not run at all if that is the first call.
  const generator = run();
  const finish = generator.return.bind(generator);
  generator.return = async (given: unknown) => {
    reason = given;
    const result = await finish(given);
    if (!hasStarted) {
      hasStarted = true;
      await readChunks(source).return(given);
    }
    return result;
  };
  return generator;
}
