import type * as library from "./subject.ts";

export interface Random {
  float(): number;
  int(low: number, high: number): number;
  pick<Choice>(choices: readonly Choice[]): Choice;
  list<Item>(length: number, make: (index: number) => Item): Item[];
  chance(probability: number): boolean;
  hex(length: number): string;
}

export type Library = typeof library;
export type Backend = "js" | "wasm";

/** A build of the library and one of its backends. */
export interface Subject {
  name: string;
  library: Library;
  backend: Backend;
}

/** Draws a sample, and gives it with a check that throws if the subjects get it wrong. */
export type Target = (random: Random) => { sample: unknown; check(subjects: Subject[]): unknown };

export function target<Sample>(steps: {
  generate(random: Random): Sample;
  check(sample: Sample, subjects: Subject[], random: Random): unknown;
}): Target {
  return (random) => {
    const sample = steps.generate(random);
    return { sample, check: (subjects) => steps.check(sample, subjects, random) };
  };
}

/** Goes by the name, since each build has error classes of its own. */
export const isErrorNamed = (error: unknown, name: string): error is Error & { code: string } =>
  error instanceof Error && error.name === name;
