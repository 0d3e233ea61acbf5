import { Gathering } from "../../query/jq/batches.js";
import { blameEngine } from "../../query/jq/faults.js";
import type { Start } from "../../query/jq/harness.js";
import { JqProgram, type InputOrigin, type JqRun } from "../../query/jq/job.js";
import { LineNumbers } from "../../query/jq/line-numbers.js";
import { JQ_OPTIONS, type JqOptions, type JqSettings, jqSettings } from "../../query/jq/options.js";
import { QueryError } from "../../query/shared/error.js";
import { resolveQueryOptions } from "../../query/shared/options.js";
import { escapeControls } from "../../values/printable.js";
import { forEachUnopened, type Input } from "../input/input.js";
import { Job, UsageError } from "../job.js";
import type { JqFlags } from "./jq-flags.js";
import { batchesOf, readOperands, readVariables, wholeText } from "./jq-input.js";
import { shortcutFor } from "./jq-shortcut.js";

/** jq's exit statuses under `--exit-status`. */
const enum Verdict {
  True = 0,
  False = 1,
  NoOutput = 4,
  Failed = 5,
}

/** Of `-c`, `--tab` and `--indent N`, the last counts. */
function isCompact(flags: Job<JqFlags>["flags"]): boolean {
  const layouts = ["compactOutput", "tab", ...(typeof flags.indent === "number" ? ["indent"] : [])];
  return (
    Object.keys(flags)
      .filter((name) => layouts.includes(name))
      .pop() === "compactOutput"
  );
}

function startOf({ nullInput, slurp, rawInput }: JqFlags): Start {
  // Under -R, all the text is one record already.
  if (slurp && !rawInput) return nullInput ? "slurpOnDemand" : "slurp";
  return nullInput ? "null" : "each";
}

function settingsOf({ flags, options, settings }: Job<JqFlags>): JqSettings {
  const { backend, maxDepth, invalidUnicode, nonFinite } = settings;
  const layout = { indent: settings.indent, indentLength: flags.indentLength };
  const given: JqOptions = {
    as: "string",
    ascii: settings.ascii || flags.asciiOutput,
    backend,
    invalidUnicode,
    nonFinite,
    maxDepth,
    ...(!isCompact(flags) && (options.space === undefined ? layout : { space: options.space })),
    sorted: flags.sorted || settings.canonical,
    stream: flags.stream && !flags.rawInput,
  };
  return jqSettings(resolveQueryOptions(given, JQ_OPTIONS), given);
}

/** Prints the outputs and faults of runs, and keeps what the exit status depends on. */
class Reporter {
  /** Set once the program has halted. */
  haltStatus: number | undefined;
  verdict = Verdict.NoOutput;
  readonly #job: Job<JqFlags>;

  constructor(job: Job<JqFlags>) {
    this.#job = job;
  }

  async report({ outputs, messages, faults, halt }: JqRun): Promise<void> {
    const { flags, output } = this.#job;
    for (const text of outputs() as string[]) {
      this.#print(text);
      if (flags.unbuffered) output.flush();
      if (output.isFull) await output.drained();
    }
    this.#pass(messages);
    for (const { origin, error } of faults) output.fail(origin?.name ?? "jsonxs", error.message);
    this.#pass(halt?.message ?? "");
    if (halt) this.haltStatus = (flags.exitStatus ? Math.abs(halt.status) : Math.max(halt.status, 0)) & 0xff;
  }

  #print(text: string): void {
    const { flags, output } = this.#job;
    const ending = flags.rawOutput0 ? "\0" : flags.joinOutput || flags.finalNewline === false ? "" : "\n";
    const isRaw = (flags.rawOutput || flags.joinOutput || flags.rawOutput0) && text.startsWith('"');
    this.verdict = text === "false" || text === "null" ? Verdict.False : Verdict.True;
    if (flags.seq && !isRaw) output.text("\x1e");
    // Under -a, jq keeps the quotes.
    if (!isRaw || flags.asciiOutput) return output.json(text + ending);
    const string = JSON.parse(text) as string;
    if (flags.rawOutput0 && string.includes("\0"))
      throw new Error("--raw-output0 cannot print a string that holds NUL");
    output.text(string + ending);
  }

  /** Passes on what the program wrote to standard error. */
  #pass(message: string): void {
    if (message === "") return;
    const { output } = this.#job;
    const { stderr } = output.host;
    output.flush();
    output.progress.erase();
    stderr.write(stderr.isTTY ? escapeControls(message, "\t\n") : message);
  }
}

export async function runJq(given: Job<JqFlags>, operand: string | undefined): Promise<void> {
  const { flags, output } = given;
  const { program: code, files, positional } = await readOperands(given, operand);
  const job = new Job(files, flags, output);
  const named = await readVariables(job);
  const keepGoing = flags.survivesErrors;
  const isOneText = flags.rawInput && flags.slurp;
  const start = startOf(flags);
  const reporter = new Reporter(job);

  let settings: JqSettings;
  let program: JqProgram;
  try {
    settings = settingsOf(job);
    program = await JqProgram.compile(code, settings, {
      start,
      keepGoing,
      env: process.env,
      named,
      positional,
    });
  } catch (error) {
    throw error instanceof QueryError || error instanceof TypeError ? new UsageError(error.message) : error;
  }

  async function* batches(
    input: Input,
    mayBeEmpty: boolean,
    lineNumbers?: LineNumbers,
  ): AsyncGenerator<string[]> {
    try {
      yield* batchesOf(job, input, settings.input, code, mayBeEmpty, lineNumbers);
    } catch (error) {
      throw settings.isCapped ? blameEngine(error, code) : error;
    }
  }

  async function runOnEach(input: Input): Promise<void> {
    if (reporter.haltStatus !== undefined) return;
    await input.open();
    const shortcut = shortcutFor(code, settings);
    for await (const run of program.runBatches(batches(input, input.file === "-"), input.name, shortcut)) {
      await reporter.report(run);
      if (run.halt || (run.faults.length > 0 && !keepGoing)) return;
    }
  }

  async function runOnAll(): Promise<void> {
    const all = new Gathering(code);
    const origins: InputOrigin[] = [];
    const lineNumbers = LineNumbers.for(code);
    let text = "";
    let cut: number | undefined;
    let isTooLong = false;
    await forEachUnopened(job, async (input) => {
      await input.open();
      const before = all.records.length;
      origins.push({ name: input.name, before });
      lineNumbers?.restart(before);
      if (lineNumbers) input.split = (chunk) => lineNumbers.split(chunk);
      if (isOneText) text += await wholeText(input, job.settings.maxSize);
      else if (!isTooLong) {
        await all.add(batches(input, true, lineNumbers)).catch((error: unknown) => {
          cut ??= all.records.length;
          isTooLong = error instanceof QueryError && error.code === "MAX_SIZE";
          throw error;
        });
        if (all.records.length - before !== flags.limit) lineNumbers?.end();
      }
    });
    if (isTooLong || (flags.slurp && output.hasFailed && !keepGoing)) return;
    const records = isOneText ? [JSON.stringify(text)] : all.records.slice(0, cut);
    await reporter.report(await program.run(records, origins, cut !== undefined, lineNumbers));
  }

  if ((flags.slurp && !flags.nullInput) || (await program.readsInput())) await runOnAll();
  else if (flags.nullInput) await reporter.report(await program.run([]));
  else await forEachUnopened(job, runOnEach);

  if (reporter.haltStatus) output.host.exitCode = reporter.haltStatus;
  else if (flags.exitStatus && output.hasFailed) output.host.exitCode = Verdict.Failed;
  else if (flags.exitStatus) output.host.exitCode = reporter.haltStatus ?? reporter.verdict;
}
