import { expect } from "vitest";

/** What fixtures/core.js reports when `backend` ran. */
export const coreReport = (backend) => ({
  backend,
  demandingWasm: backend === "wasm" ? [1] : expect.stringContaining("needs WebAssembly"),
  fromString: { name: "Zoë 🍵", list: [1, -2.5, true, null] },
  fromBytes: { name: "Zoë 🍵", list: [1, -2.5, true, null] },
  fromUtf16: ["é"],
  bigint: "bigint 9007199254740993",
  text: '{"a":[1e+21,"\\u00e9"],"b":9007199254740993}',
  bytes: [0x5b, 0x22, 0xc3, 0xa9, 0x22, 0x5d],
  decodeError: { isSyntaxError: true, offset: 9, line: 1, column: 10 },
  encodeError: { isTypeError: true, path: "/a/0" },
  large: { fromString: true, fromBytes: true, encoded: true },
});
