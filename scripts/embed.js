// Spells the WebAssembly module as text: see src/backend/module/embedded.ts, which reads it back.
const FIRST = 35;
const RADIX = 88;

const spell = (byte) =>
  (byte < RADIX ? "" : String.fromCharCode(FIRST + RADIX + Math.floor(byte / RADIX) - 1)) +
  String.fromCharCode(FIRST + (byte % RADIX));

/** The source of a module that holds `bytes`. */
export const embeddedSource = (bytes) => `export const FIRST = ${FIRST};
export const RADIX = ${RADIX};
export const SPELLING: string = ${JSON.stringify(Array.from(bytes, spell).join(""))};
`;
