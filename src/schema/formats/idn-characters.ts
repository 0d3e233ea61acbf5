// What IDNA 2008 and UTS 46 say of each character, as of Unicode 15.1.
import { TRAIT_RUNS, UNUSUAL_MAPPINGS } from "../../generated/idn-tables.js";
import { foldCharacter } from "./fold.js";

/** A character's traits are up to four letters, at these indices. One that is not valid has at most two. */
export const enum Trait {
  /** V is valid, M mapped, I ignored and X disallowed. K is kept, but must compose into a valid character. */
  STATUS,
  /** L is left to right, R right to left, A an Arabic digit, E a European one, M a mark and N neutral. */
  DIRECTION,
  /** Unicode's joining type. */
  JOINING,
  /** V for a virama. */
  VIRAMA,
}

/** Code points with the same traits, from the end of the run before up to `end`. */
interface Run {
  readonly traits: string;
  readonly end: number;
}

let runs: Run[] | undefined;

/** Each run is written as its traits and then its length. */
function unpackRuns(): Run[] {
  let end = 0;
  return Array.from(TRAIT_RUNS.matchAll(/(\D+)(\d+)/g), ([, traits, length]) => ({
    traits,
    end: (end += Number(length)),
  }));
}

export function traitsOf(character: string): string {
  runs ??= unpackRuns();
  const point = character.codePointAt(0)!;
  let low = 0;
  for (let high = runs.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (point < runs[middle].end) high = middle;
    else low = middle + 1;
  }
  return runs[low].traits;
}

/** What a character of the input stands for, or `undefined` if it is disallowed. */
export function mapCharacter(character: string): string | undefined {
  switch (traitsOf(character)[Trait.STATUS]) {
    case "X":
      return undefined;
    case "I":
      return "";
    case "M":
      return UNUSUAL_MAPPINGS[character] ?? foldCharacter(character);
    default:
      return character;
  }
}
