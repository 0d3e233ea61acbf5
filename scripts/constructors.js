// The source of the constructor pool: see src/decode/shapes.ts.

/** By the most keys that a constructor takes, how many there are. */
const POOL = [
  [4, 96],
  [8, 64],
  [16, 48],
  [32, 24],
  [64, 8],
  [128, 3],
];

/** A constructor serves any count of keys above `fewest`, so it may return early from there on. */
function binder(fewest, most) {
  const keys = Array.from({ length: most }, (_, i) => `k${i}`);
  const stores = keys.map((key, i) => `${i > fewest ? `if (n < ${i + 1}) return; ` : ""}this[${key}] = v();`);
  return `(v, n, ${keys.join(", ")}) => function () { ${stores.join(" ")} }`;
}

export function constructorsSource() {
  const groups = POOL.map(([most, count], i) => {
    const binders = Array(count).fill(binder(i === 0 ? 0 : POOL[i - 1][0], most));
    return `  [${most}, [\n    ${binders.join(",\n    ")},\n  ]],\n`;
  });
  return `type Fill = (this: Record<string, unknown>) => void;
export type Binder = (readValue: () => unknown, keyCount: number, ...keys: string[]) => Fill;
export const BINDERS: readonly (readonly [mostKeys: number, binders: readonly Binder[]])[] = [
${groups.join("")}];
`;
}
