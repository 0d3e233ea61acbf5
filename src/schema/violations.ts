import { type DecodeSettings, locate } from "../decode/index.js";
import { isInput } from "../values/input.js";
import { formatPointer } from "../values/pointer.js";
import type { Violation } from "./error.js";
import type { Failure } from "./failure.js";

/** Failures as the caller sees them. If `source` is text or bytes, one more scan finds their positions. */
export function toViolations(
  failures: readonly Failure[],
  source: unknown,
  settings: DecodeSettings,
): Violation[] {
  const paths = failures.map(({ steps }) => steps);
  const positions = isInput(source) ? locate(source, paths, settings) : [];
  return failures.map(({ steps, keyword, message }, index) => {
    const position = positions[index];
    const violation = { path: formatPointer(steps), keyword, message };
    return position ? { ...violation, line: position.line, column: position.column } : violation;
  });
}
