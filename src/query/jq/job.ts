import { decode } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { changeSettings } from "../../options/settings.js";
import { widenIndent } from "../../values/gap.js";
import { checkExpression, QueryError, unexpected } from "../shared/error.js";
import { runEngine } from "./engine.js";
import { checkLength, compileFault, exhaustion, runtimeFault } from "./faults.js";
import { harness, harnessInput, isCutError, readEvents, type Start, withoutDirective } from "./harness.js";
import type { LineNumbers } from "./line-numbers.js";
import { isVariableName, type JqSettings } from "./options.js";
import { valueAsText } from "./records.js";
import { zoneNames } from "./zones.js";

// jq-wasm puts the command line on jq's stack, at up to three bytes a character.
const MAX_PROGRAM_LENGTH = 60_000;

/** How many more batches a shortcut may decline than it answers. */
const SPARE_TRIES = 4;

/** A newline that is followed by neither indentation nor a closing bracket, colours aside. */
const BETWEEN_OUTPUTS = /\n(?!(?:\x1b\[[\d;]*m)*[ \]}])/;

/** jq's own variables, which no argument replaces. */
const RESERVED = ["ENV", "ARGS", "__loc__"];

/** The functions through which the answer for one record depends on others. */
const INPUT_FUNCTIONS = ["input", "inputs", "input_line_number"];

/** What only the command gives a program. */
export interface JqSurroundings {
  readonly start?: Start;
  readonly keepGoing?: boolean | undefined;
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** In place of `args`. They keep their order, and a name need not be that of a variable. */
  readonly named?: ReadonlyMap<string, unknown>;
  readonly positional?: readonly unknown[];
}

/** A file, and how many records come before its first. That is negative for a batch from its middle. */
export interface InputOrigin {
  readonly name: string | null;
  readonly before: number;
}

export interface JqRun {
  outputs(): unknown[];
  /** One at most, unless the job keeps going. */
  readonly faults: { origin: InputOrigin | undefined; error: QueryError }[];
  /** Set if the program called `halt` or `halt_error`. */
  halt?: { status: number; message: string };
  /** What `debug` and `stderr` wrote. */
  readonly messages: string;
  /** Whether the engine ran out of stack or memory, and lost the outputs. */
  readonly isLost: boolean;
}

/** Gives the outputs for some records without the engine, or `undefined` if it cannot. */
export type Shortcut = (records: readonly string[]) => string[] | undefined;

/** A program with its variables and options, ready to run on any records. */
export class JqProgram {
  readonly #program: string;
  readonly #settings: JqSettings;
  readonly #start: Start;
  /** The variables that the program may use. */
  readonly #names: string[];
  readonly #harness: string;
  /** The members of the header that are the same in every run. */
  readonly #header: string;

  /** @throws {QueryError} If the program does not compile. */
  static async compile(
    program: string,
    settings: JqSettings,
    surroundings: JqSurroundings = {},
  ): Promise<JqProgram> {
    checkExpression(program);
    if (program.includes("\0")) throw unexpected("jq code", program, program.indexOf("\0"));
    if (program.length > MAX_PROGRAM_LENGTH) {
      const reason = `the program is longer than ${MAX_PROGRAM_LENGTH} characters: pass data in args`;
      throw new QueryError("MAX_SIZE", reason, program);
    }
    const job = new JqProgram(program, settings, surroundings);
    const fault = await job.#findCompileFault(program);
    if (fault) throw fault;
    return job;
  }

  private constructor(program: string, settings: JqSettings, surroundings: JqSurroundings) {
    const { start = "each", keepGoing = false, env = {}, positional = [] } = surroundings;
    const encoding = changeSettings(settings.input, { allowNonref: true, finalNewline: false });
    const given = [...(surroundings.named ?? Object.entries(settings.args))].filter(
      ([, value]) => value !== undefined,
    );
    const named = given.map(([name, value]) => `${JSON.stringify(name)}:${valueAsText(value, encoding)}`);
    const unnamed = positional.map((value) => valueAsText(value, encoding));
    this.#program = program;
    this.#settings = settings;
    this.#start = start;
    this.#names = given
      .map(([name]) => name)
      .filter((name) => name.split("::").every(isVariableName) && !RESERVED.includes(name))
      .filter((name) => program.includes(`$${name}`));
    this.#harness = harness(program, { names: this.#names, start, stream: settings.stream, keepGoing });
    this.#header = [
      `"args":{"positional":[${unnamed}],"named":{${named}}}`,
      `"env":${JSON.stringify(env)}`,
      `"zones":${JSON.stringify(program.includes("strflocaltime") ? zoneNames() : {})}`,
    ].join();
  }

  /**
   * Whether the program needs one run over all the records. jq's compiler tells, as it drops unused functions:
   * these definitions fail only if one is called, and not for a key or a string of the same name.
   */
  async readsInput(): Promise<boolean> {
    if (!this.#program.includes("input")) return false;
    const traps = INPUT_FUNCTIONS.map((name) => `def ${name}: _undefined;`).join("");
    return (await this.#findCompileFault(traps + withoutDirective(this.#program))) !== undefined;
  }

  /** One run. Faults name their record if there are `origins`. `isCut` says that bad input follows the records. */
  async run(
    records: readonly string[],
    origins: readonly InputOrigin[] = [],
    isCut = false,
    lineNumbers?: LineNumbers,
  ): Promise<JqRun> {
    const { flags, stream } = this.#settings;
    const program = this.#program;
    const lines = lineNumbers?.table(records.length) ?? [0];
    // Only a record's last line is known, which need not be the line of each of its events.
    const skipsLines = lines.slice(1, -1).some((line, before) => line > lines[before] + 1);
    const slurps = this.#start === "slurp" || this.#start === "slurpOnDemand";
    if (stream && skipsLines && !slurps)
      throw runtimeFault("input_line_number on a stream of events needs a record on every line", program);
    const header = `{${this.#header},"lines":[${lines}],"files":${JSON.stringify(origins)}}`;
    checkLength(
      records.reduce((sum, record) => sum + record.length + 2, header.length),
      program,
    );
    const input = harnessInput(header, records, isCut, this.#start);
    const result = await runEngine(input, this.#harness, [...flags, ...(stream ? ["--stream"] : []), "-n"]);
    const { events, messages } = readEvents(result?.stderr ?? "");
    const isLost = events.length === 0;
    const run: JqRun = { outputs: () => this.#present(result?.stdout ?? ""), faults: [], messages, isLost };

    const fail = (record: number, toError: (where: string) => QueryError): void => {
      const origin = slurps ? undefined : origins.filter(({ before }) => before < record).pop();
      run.faults.push({ origin, error: toError(origin ? ` (record ${record - origin.before})` : "") });
    };
    if (isLost) fail(records.length === 1 ? 1 : 0, (where) => exhaustion(program, where, input.length));
    for (const event of events) {
      if (event[0] === "halt") run.halt = { status: 0, message: "" };
      else if (event[0] === "exit") run.halt = { status: Math.trunc(event[1]), message: event[2] };
      else if (event[0] === "error" && !(isCut && isCutError(event[2])))
        fail(Math.min(event[1], records.length), (where) => runtimeFault(event[2], program, where));
    }
    return run;
  }

  /** Runs on the records of one file, for a program that does not read input itself. */
  async *runBatches(
    batches: AsyncIterable<string[]>,
    name: string | null,
    shortcut?: Shortcut,
  ): AsyncGenerator<JqRun> {
    let before = 0;
    // A try that fails is wasted, so the shortcut is given up on data for which most do.
    let spareTries = SPARE_TRIES;
    for await (const records of batches) {
      const outputs = spareTries > 0 ? shortcut?.(records) : undefined;
      spareTries += outputs ? 1 : -1;
      if (outputs) yield { outputs: () => outputs, faults: [], messages: "", isLost: false };
      else yield* this.#runBatch(records, { name, before });
      before -= records.length;
    }
  }

  /** A batch that exhausts the engine is run again in halves, so that only the record at fault is lost. */
  async *#runBatch(records: readonly string[], { name, before }: InputOrigin): AsyncGenerator<JqRun> {
    const run = await this.run(records, [{ name, before }]);
    if (!run.isLost || records.length === 1) return yield run;
    const half = records.length >> 1;
    yield* this.#runBatch(records.slice(0, half), { name, before });
    yield* this.#runBatch(records.slice(half), { name, before: before - half });
  }

  async #findCompileFault(program: string): Promise<QueryError | undefined> {
    const flags = this.#names.flatMap((name) => ["--argjson", name, "null"]);
    const result = await runEngine("", program, flags);
    if (result === undefined) return exhaustion(program, "", 0);
    return result.exitCode === 0 ? undefined : compileFault(result.stderr, program);
  }

  #present(stdout: string): unknown[] {
    const { asString, seq, output, step, replacing } = this.#settings;
    if (stdout === "") return [];
    if (!asString) return decode(`[${stdout.replaceAll("\n", ",")}]`, output) as unknown[];
    const texts = stdout.split(BETWEEN_OUTPUTS).map((text) => {
      if (replacing) return encodeText(decode(text, replacing), replacing);
      return step === undefined ? text : widenIndent(text, step);
    });
    return seq ? texts.map((text) => `\x1e${text}`) : texts;
  }
}
