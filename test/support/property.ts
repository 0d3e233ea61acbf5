import fc from "fast-check";

/** Checks a fast-check property with a fixed seed, which `SEED` overrides. */
export const check = (property, numRuns = 300) =>
  fc.assert(property, { seed: Number(process.env.SEED ?? 20_261_221), numRuns });
