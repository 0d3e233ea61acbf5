const WORDS = `the of and to in is for on with as by at from that this are was order account service request
  payment delivery customer update release version support network storage window river garden market winter
  station library morning kitchen mountain history picture question language journey measure pattern`.split(
  /\s+/,
);

export type Random = ReturnType<typeof createRandom>;

/** A seeded source of numbers and words (xorshift32), so that every run sees the same documents. */
export function createRandom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const uint32 = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  const float = () => ((uint32() >>> 5) * 2 ** 26 + (uint32() >>> 6)) / 2 ** 53;
  const int = (low: number, high: number) => low + Math.floor(float() * (high - low + 1));
  const pick = <Choice>(choices: readonly Choice[]) => choices[int(0, choices.length - 1)];
  const list = <Item>(length: number, make: (index: number) => Item) =>
    Array.from({ length }, (_, index) => make(index));
  return {
    float,
    int,
    pick,
    list,
    chance: (probability: number) => float() < probability,
    words: (count: number, separator = " ") => list(count, () => pick(WORDS)).join(separator),
    hex: (length: number) => list(length, () => int(0, 15).toString(16)).join(""),
  };
}
