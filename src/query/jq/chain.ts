import type { Data } from "../../api/index.js";
import type { AsString } from "../shared/options.js";
import { ownProperty } from "../../values/kinds.js";
import { EMPTY_PROGRAM, finish, listSteps, type Program, type StepArguments } from "./chain-steps.js";
import { jq } from "./jq.js";
import type { JqOptions } from "./options.js";

type Steps = { readonly [Method in keyof StepArguments]: (...args: StepArguments[Method]) => Chain };

/** A jq program and its data. Each step gives a new chain, so one can be continued in several ways. */
export interface Chain extends Steps {
  /** The program. */
  peek(): string;
  /** Runs the program, and gives its outputs as `jq` does. */
  values<Output = unknown>(options?: JqOptions): Promise<Output[]>;
  /** Runs the program, and gives its outputs as JSON text with a newline between them. */
  string(options?: Omit<JqOptions, "as">): Promise<string>;
  /** Runs the program, and gives all its outputs as one array: a value, or one JSON text. */
  combine(options: JqOptions & AsString): Promise<string>;
  combine<Output = unknown>(options?: JqOptions): Promise<Output[]>;
}

class Builder {
  readonly #data: Data;
  readonly #options: JqOptions | undefined;
  readonly #program: Program;

  constructor(data: Data, options: JqOptions | undefined, program: Program) {
    this.#data = data;
    this.#options = options;
    this.#program = program;
  }

  static {
    for (const [name, step] of listSteps()) {
      const value = function (this: Builder, ...args: never[]): Builder {
        return new Builder(this.#data, this.#options, step(this.#program, ...args));
      };
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }

  peek(): string {
    return finish(this.#program);
  }

  values(options?: JqOptions): Promise<unknown[]> {
    return jq(this.#data, this.peek(), { ...this.#options, ...options });
  }

  async string(options?: JqOptions): Promise<string> {
    return (await this.values({ ...options, as: "string" })).join("\n");
  }

  async combine(options?: JqOptions): Promise<unknown> {
    const all = { ...this.#options, ...options };
    if (ownProperty(all, "as") !== "string") return this.values(options);
    // The outputs may be of several documents, so no one program can gather them.
    const texts = await this.values({ ...options, color: false, seq: false });
    const [text] = await jq(`[${texts}]`, ".", { ...all, stream: false, maxSize: 0 });
    return text;
  }
}

/** Starts a jq program on `data`, to be built by method calls. `options` are the defaults of every run. */
export function chain(data?: Data, options?: JqOptions): Chain {
  return new Builder(data, options, EMPTY_PROGRAM) as unknown as Chain;
}
