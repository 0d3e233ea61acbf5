// Chooses the selector for a text. Picking a member costs about as much as building 250 bytes, so small
// records are built whole. Either choice gives the same results.
import { ANY, compileSelector, type Selector, type Step } from "../../decode/index.js";
import type { Chunk } from "../../values/input.js";
import type { Reach } from "./reach.js";

/** What a compiled expression needs of a text. */
export interface Needs {
  /** Gives `undefined` if all of the document is to be built. */
  selectorFor(text: Chunk): Selector | undefined;
  /** Whether it compares or computes, and so must tell an unsafe integer from a string of digits. */
  readonly readsScalars: boolean;
}

const SAMPLE_LENGTH = 2048;
const UNITS_PER_PICK = 256;

let lenientDecoder: InstanceType<typeof TextDecoder> | undefined;

/** Whether the middle of the text has these signs so close together that picking would not pay. */
function isDense(text: Chunk, signs: readonly string[]): boolean {
  const start = Math.max(0, text.length - SAMPLE_LENGTH) >>> 1;
  const end = start + SAMPLE_LENGTH;
  const sample =
    typeof text === "string"
      ? text.slice(start, end)
      : (lenientDecoder ??= new TextDecoder()).decode(text.subarray(start, end));
  let picks = 0;
  for (const sign of signs) for (let at = -1; (at = sample.indexOf(sign, at + 1)) >= 0;) picks++;
  return picks * UNITS_PER_PICK > sample.length;
}

/** What a text is likely to show wherever a step is taken. */
const signOf = (step: Step): string[] => (step === ANY ? [] : /^\d+$/.test(step) ? ["["] : [`"${step}"`]);

const beforeWildcard = (path: readonly Step[]): readonly Step[] =>
  path.includes(ANY) ? path.slice(0, path.indexOf(ANY)) : path;

function selectorOf(reach: Reach): Selector | undefined {
  return reach.length > 0 && reach.every((path) => path.length > 0)
    ? compileSelector(reach, "values")
    : undefined;
}

export function needsOf(reach: Reach, readsScalars: boolean): Needs {
  const exact = selectorOf(reach);
  const signs = [
    ...new Set(reach.flatMap((path) => path.slice(beforeWildcard(path).length).flatMap(signOf))),
  ];
  if (signs.length === 0) return { selectorFor: () => exact, readsScalars };
  const leading = selectorOf(reach.map(beforeWildcard));
  return { selectorFor: (text) => (isDense(text, signs) ? leading : exact), readsScalars };
}
