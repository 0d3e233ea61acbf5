import type { Data } from "../../api/index.js";
import { check, DecodeError } from "../../decode/index.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { readChunks, type Source } from "../../io/index.js";
import { isInput, toChunk } from "../../values/input.js";
import { checkExpression } from "../shared/error.js";
import { resolveQueryOptions, type AsString } from "../shared/options.js";
import { Gathering, batchRecords } from "./batches.js";
import { blameEngine, runtimeFault } from "./faults.js";
import { JqProgram, type JqRun } from "./job.js";
import { LineNumbers } from "./line-numbers.js";
import {
  JQ_OPTIONS,
  JQ_STREAM_OPTIONS,
  jqSettings,
  type JqOptions,
  type JqStreamOptions,
} from "./options.js";
import { JqRecords, valueAsText } from "./records.js";

/** Data as jq's input: a line for each document. */
function toRecords(
  data: Data,
  settings: Settings,
  program: string,
  autoUnbox: boolean,
  lineNumbers: LineNumbers | undefined,
): string[] {
  if (!isInput(data)) {
    const encoding = changeSettings(settings, { allowNonref: true, unbox: settings.unbox || autoUnbox });
    lineNumbers?.add(1);
    return [valueAsText(data, encoding).trimEnd()];
  }
  const reader = new JqRecords(settings, "values", program, lineNumbers);
  const records = [...reader.take(toChunk(data)), ...reader.take(undefined)].flat();
  // No document at all is the same fault as in decoding.
  if (records.length === 0) check(data, settings);
  return records;
}

/** Throws the error that ended a run, if one did. */
function checkRun({ faults, halt }: JqRun, program: string): void {
  if (faults.length > 0) throw faults[0].error;
  if (halt && halt.status !== 0)
    throw runtimeFault(halt.message.trim() || `jq stopped with status ${halt.status}`, program);
}

/** The outputs of a jq program. Text or bytes may hold several documents. */
export function jq(data: Data, program: string, options: JqOptions & AsString): Promise<string[]>;
export function jq<Output = unknown>(data: Data, program: string, options?: JqOptions): Promise<Output[]>;
export async function jq(data: Data, program: string, options?: JqOptions): Promise<unknown[]> {
  const checked = resolveQueryOptions(options, JQ_OPTIONS);
  const settings = jqSettings(checked, options);
  try {
    // Read before anything is awaited, as the caller may then change the data.
    checkExpression(program);
    const lineNumbers = LineNumbers.for(program);
    const records = toRecords(data, settings.input, program, checked.autoUnbox, lineNumbers);
    const run = await (await JqProgram.compile(program, settings)).run(records, [], false, lineNumbers);
    checkRun(run, program);
    return run.outputs();
  } catch (error) {
    throw settings.isCapped ? blameEngine(error, program) : error;
  }
}

/** One run for all the batches, for a program that could tell the difference. */
async function* runOnAll(
  job: JqProgram,
  batches: AsyncIterable<string[]>,
  program: string,
  lineNumbers: LineNumbers | undefined,
): AsyncGenerator<JqRun> {
  const all = new Gathering(program);
  const origins = [{ name: null, before: 0 }];
  try {
    await all.add(batches);
  } catch (error) {
    // What the program makes of the records before bad text still comes first.
    if (error instanceof DecodeError) yield await job.run(all.records, origins, true, lineNumbers);
    throw error;
  }
  yield await job.run(all.records, origins, false, lineNumbers);
}

/**
 * The outputs of a jq program on each record of a source, as the records arrive.
 * A program that uses `input`, `inputs` or `input_line_number` runs once they have all come.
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
    try {
      const job = await JqProgram.compile(program, settings);
      const readsInput = await job.readsInput();
      const lineNumbers = readsInput ? LineNumbers.for(program) : undefined;
      const batches = batchRecords(
        chunks,
        new JqRecords(settings.input, format, program, lineNumbers),
        limit,
      );
      const runs = readsInput ? runOnAll(job, batches, program, lineNumbers) : job.runBatches(batches, null);
      for await (const result of runs) {
        signal?.throwIfAborted();
        for (const output of result.outputs()) {
          yield output;
          signal?.throwIfAborted();
        }
        checkRun(result, program);
        if (result.halt) return;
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
