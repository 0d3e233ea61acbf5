// The one instance of jq, and its replacement when a run has left it unfit.
import { loadJq, type Jq, type JqResult } from "jq-wasm";

/** jq recurses on a 1 MB stack that has no guard. Printing overruns it at 640 levels. */
export const MAX_JQ_DEPTH = 512;

/** A run that halts leaks one of the instance's 4,096 file descriptors. */
const MAX_RUNS = 2000;

/** An instance never gives memory back, so one that has handled this much text is dropped. */
const LARGE_TEXT = 1 << 23;

let engine: Jq | undefined;
let loading: Promise<void> | undefined;
let runs = 0;

async function load(): Promise<void> {
  try {
    engine = await loadJq();
    runs = 0;
  } finally {
    loading = undefined;
  }
}

/** What the jq command does with this input. `undefined` if it ran out of stack or memory. */
export async function runEngine(
  input: string,
  program: string,
  flags: string[],
): Promise<JqResult | undefined> {
  while (engine === undefined) await (loading ??= load());
  const { process } = globalThis as { process?: { exitCode?: unknown } };
  const exitCode = process?.exitCode;
  try {
    const result = engine.raw(input, program, [...flags, "--"]);
    if (++runs >= MAX_RUNS || input.length + result.stdout.length > LARGE_TEXT) engine = undefined;
    return result;
  } catch {
    engine = undefined;
    return undefined;
  } finally {
    // jq-wasm turns an unset exit code into 0.
    if (process && process.exitCode !== exitCode) process.exitCode = exitCode;
  }
}
