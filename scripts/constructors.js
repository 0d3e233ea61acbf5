// The source of the constructor pool: see src/decode/build/shapes.ts.

/** By the most keys that a constructor takes, how many there are. */
const POOL = [
  [4, 64],
  [8, 56],
  [16, 36],
  [32, 18],
  [64, 8],
  [128, 2],
];

/** A constructor serves any count of keys above `fewest`. Its stores are all spelt alike, so they gzip to nothing. */
function binder(fewest, most) {
  const store = "this[k[i++]] = v();";
  return `(v, k, n) => function () { let i = 0; ${store.repeat(fewest + 1)} ${`if (i < n) ${store}`.repeat(most - fewest - 1)} }`;
}

export function constructorsSource() {
  const groups = POOL.map(([most, count], i) => {
    const binders = Array(count).fill(binder(i === 0 ? 0 : POOL[i - 1][0], most));
    return `  [${most}, [\n    ${binders.join(",\n    ")},\n  ]],\n`;
  });
  return `type Fill = (this: Record<string, unknown>) => void;
export type Binder = (readValue: () => unknown, keys: readonly string[], keyCount: number) => Fill;
export const BINDERS: readonly (readonly [mostKeys: number, binders: readonly Binder[]])[] = [
${groups.join("")}];
`;
}
