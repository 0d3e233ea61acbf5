// Spells the WebAssembly module as text: see src/backend/module/embedded.ts, which reads it back.
const FIRST = 35;
const RADIX = 88;

/** The source of a module that holds `bytes`. */
export function embeddedSource(bytes) {
  const counts = Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spell = (rank) =>
    (rank < RADIX ? "" : String.fromCharCode(FIRST + RADIX + Math.floor(rank / RADIX) - 1)) +
    String.fromCharCode(FIRST + (rank % RADIX));
  const text = Array.from(bytes, (byte) => spell(byRank.indexOf(byte))).join("");
  return `export const FIRST = ${FIRST};
export const RADIX = ${RADIX};
export const BYTE_OF_RANK: readonly number[] = ${JSON.stringify(byRank)};
export const SPELLING: string = ${JSON.stringify(text)};
`;
}
