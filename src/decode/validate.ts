// Checks a whole input, with no values built.
import { Framing, Mode } from "../../assembly/shared/scanner.js";
import type { Chunk, Input } from "../values/input.js";
import { decodeDocument } from "./document.js";
import { DecodeError } from "./errors/decode-error.js";
import { takeInput } from "./input/take.js";
import { needsValues } from "./scan/flags.js";
import { scanOneWindow } from "./scan/one-window.js";
import { Scan, scanWhole } from "./scan/scan.js";
import { type DecodeSettings, NO_HOOKS } from "./settings.js";

/** A scan that builds nothing does not know the path of a fault. So if `work` fails, this scans again and throws the error with its path. */
export function withErrorPath<T>(input: Chunk, settings: DecodeSettings, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    scanWhole(new Scan(settings, { format: Framing.Single, mode: Mode.Build, input, discards: true }));
    throw error;
  }
}

/** Settings that find the same errors in the text, and call no filter. */
export function withoutFilters(settings: DecodeSettings): DecodeSettings {
  return { ...settings, ...NO_HOOKS };
}

/** @throws {DecodeError} If decoding would. */
export function check(input: Input, settings: DecodeSettings): void {
  const chunk = takeInput(input, settings);
  if (needsValues(settings)) decodeDocument(chunk, withoutFilters(settings));
  else if (!scanOneWindow(chunk, settings, Mode.Check)) {
    const plan = { format: Framing.Single, mode: Mode.Check, input: chunk };
    withErrorPath(chunk, settings, () => scanWhole(new Scan(settings, plan)));
  }
}
