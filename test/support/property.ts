import fc from "fast-check";

const seed = Number(process.env.SEED ?? 20_261_221);

/** Checks a fast-check property with a fixed seed, which `SEED` overrides. */
export const check = (property, numRuns = 300) => fc.assert(property, { seed, numRuns });

/** Values drawn with the same seed, for a test that needs them all at once. */
export const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns });
