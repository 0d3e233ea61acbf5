import type { JqResult } from "jq-wasm";
import { decode } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { changeSettings } from "../../options/settings.js";
import { widenIndent } from "../../values/gap.js";
import { checkExpression, QueryError, unexpected } from "../shared/error.js";
import { runEngine } from "./engine.js";
import { findFault } from "./faults.js";
import type { JqSettings } from "./options.js";
import { valueAsText } from "./records.js";

// jq-wasm puts the command line on jq's stack, at up to three bytes a character.
const MAX_PROGRAM_LENGTH = 60_000;
const MAX_INLINE_ARGS = 1 << 12;

/** A newline that is followed by neither indentation nor a closing bracket, colours aside. */
const BETWEEN_OUTPUTS = /\n(?!(?:\x1b\[[\d;]*m)*[ \]}])/;

/** A program with its variables and options, ready to run on any records. */
export class Job {
  readonly #program: string;
  readonly #settings: JqSettings;
  /** The name and JSON text of each variable. */
  readonly #args: [string, string][];

  constructor(program: string, settings: JqSettings) {
    checkExpression(program);
    if (program.includes("\0")) throw unexpected("jq code", program, program.indexOf("\0"));
    if (program.length > MAX_PROGRAM_LENGTH) {
      const reason = `the program is longer than ${MAX_PROGRAM_LENGTH} characters: pass data in args`;
      throw new QueryError("MAX_SIZE", reason, program);
    }
    const encoding = changeSettings(settings.input, { allowNonref: true, finalNewline: false });
    const given = Object.entries(settings.args).filter(([, value]) => value !== undefined);
    this.#args = given.map(([name, value]) => [name, valueAsText(value, encoding)]);
    this.#program = program;
    this.#settings = settings;
  }

  /** Throws if the program does not compile. */
  async check(): Promise<void> {
    const flags = this.#args.flatMap(([name]) => ["--argjson", name, "null"]);
    const fault = findFault(await runEngine("", this.#program, flags), this.#program);
    if (fault) throw fault;
  }

  /** Runs on lines of JSON. `outputs` are all that jq wrote, which may go on after a fault. */
  async run(input: string, where?: string): Promise<{ outputs(): unknown[]; fault: QueryError | undefined }> {
    const { flags, stream } = this.#settings;
    const common = stream ? [...flags, "--stream"] : [...flags];
    const size = this.#args.reduce((sum, [name, text]) => sum + name.length + text.length, 0);
    const inline = (): string[] => this.#args.flatMap((arg) => ["--argjson", ...arg]);
    const result = await (size > MAX_INLINE_ARGS
      ? this.#runWithLargeArgs(input, common)
      : runEngine(input, this.#program, [...common, ...inline()]));
    return {
      outputs: () => this.#present(result?.stdout ?? ""),
      fault: findFault(result, this.#program, where),
    };
  }

  /** The variables go first in the input, as one string, and a prefix to the program binds them. */
  async #runWithLargeArgs(input: string, flags: string[]): Promise<JqResult | undefined> {
    await this.check();
    const named = JSON.stringify(`{${this.#args.map(([name, text]) => `"${name}":${text}`)}}`);
    const read = `(input${this.#settings.stream ? "[1]" : ""} | {positional: [], named: fromjson})`;
    const bind = `$ARGS.named as {${this.#args.map(([name]) => `$${name}`)}}`;
    const program = `${read} as $ARGS | ${bind} | inputs | (${this.#program}\n)`;
    return runEngine(`${named}\n${input}`, program, [...flags, "--null-input"]);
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
