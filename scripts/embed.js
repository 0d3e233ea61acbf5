// Spells the WebAssembly module as text: see src/backend/module/embedded.ts, which reads it back.
const FIRST = 35;
const RADIX = 88;

/** The source of a module that holds `bytes`. */
export function embeddedSource(bytes) {
  const counts = Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const common = [...counts.keys()].sort((a, b) => counts[b] - counts[a]).slice(0, RADIX);
  const digitsOf = (byte) =>
    common.includes(byte) ? [common.indexOf(byte)] : [RADIX + Math.floor(byte / RADIX), byte % RADIX];
  const text = [...bytes]
    .flatMap(digitsOf)
    .map((digit) => String.fromCharCode(FIRST + digit))
    .join("");
  return `export const FIRST = ${FIRST};
export const RADIX = ${RADIX};
export const COMMON_BYTES: readonly number[] = ${JSON.stringify(common)};
export const SPELLING: string = ${JSON.stringify(text)};
`;
}
