// The one instance of jq, and its replacement when a run has left it unfit.
import type { Jq, JqResult } from "jq-wasm";
import { QueryError } from "../shared/error.js";
import { instantiate } from "./binary.js";

/** A run that halts leaks one of the instance's 4,096 file descriptors. */
const MAX_RUNS = 2000;

/** An instance never gives memory back, so one that has handled this much text is dropped. */
const LARGE_TEXT = 1 << 23;

/** Text can take over 100 times its size as jq's values, so more than this may not fit jq-wasm's 256 MB. */
export const LARGE_INPUT = 1 << 20;

let engine: Jq | undefined;
let loading: Promise<void> | undefined;
let runs = 0;
let isRoomy = false;

async function load(needsRoom: boolean, program: string): Promise<void> {
  try {
    engine = await instantiate(needsRoom);
    isRoomy = needsRoom;
    runs = 0;
  } catch (cause) {
    const reason = "jq needs WebAssembly, and its module could not be loaded on this host";
    throw Object.assign(new QueryError("RUNTIME", reason, program), { cause });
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
  if (typeof WebAssembly !== "object") {
    throw new QueryError("RUNTIME", "jq needs WebAssembly, which this host does not have", program);
  }
  const needsRoom = input.length > LARGE_INPUT;
  while (engine === undefined || (needsRoom && !isRoomy)) await (loading ??= load(needsRoom, program));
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
