// Which parts of a document an expression can reach, so that the rest of a text need not be built.
// To claim more than is reached is always safe, which is how these sets are kept small.
import { ANY, type Step } from "../../decode/index.js";

/** Paths from a value to the parts of it that are needed whole. */
export type Reach = readonly (readonly Step[])[];

const MAX_PATHS = 16;
const MAX_STEPS = 16;

export const NOTHING: Reach = [];
export const WHOLE: Reach = [[]];

/** The reach from a container, given that from the children that `step` names. */
export function below(step: Step, reach: Reach): Reach {
  if (reach === WHOLE || reach.length === 0) return step === ANY ? WHOLE : [[step]];
  return reach.map((path) => [step, ...path.slice(0, MAX_STEPS - 1)]);
}

/** An index from the end needs the length of the array, and so a trace of every element. */
export function belowIndex(index: number, reach: Reach): Reach {
  return below(index < 0 ? ANY : String(index), reach);
}

export function union(reaches: readonly Reach[]): Reach {
  if (reaches.includes(WHOLE)) return WHOLE;
  const paths = reaches.flat();
  return paths.length > MAX_PATHS ? WHOLE : paths;
}
