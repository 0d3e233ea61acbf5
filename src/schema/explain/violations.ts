import { type DecodeSettings, locate } from "../../decode/index.js";
import { isInput } from "../../values/input.js";
import { formatPointer } from "../../values/pointer.js";
import type { Violation } from "../error.js";
import type { Failure } from "./failure.js";

const withClosest = (failure: Failure): Failure[] => [
  failure,
  ...(failure.closest ?? []).flatMap(withClosest),
];

/** Failures as the caller sees them. If `source` is text or bytes, one more scan finds their positions. */
export function toViolations(
  failures: readonly Failure[],
  source: unknown,
  settings: DecodeSettings,
): Violation[] {
  const all = failures.flatMap(withClosest);
  const paths = all.map(({ steps }) => steps);
  const found = isInput(source) ? locate(source, paths, settings) : [];
  const positions = new Map(found.map((position, index) => [all[index], position]));
  const toViolation = (failure: Failure): Violation => {
    const { steps, keyword, message, schemaPath, closest } = failure;
    const position = positions.get(failure);
    return {
      path: formatPointer(steps),
      keyword,
      message,
      schemaPath,
      ...(position && { line: position.line, column: position.column }),
      ...(closest !== undefined && closest.length > 0 && { closest: closest.map(toViolation) }),
    };
  };
  return failures.map(toViolation);
}
