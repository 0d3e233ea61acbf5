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

/** What fixtures/streams.js reports. */
export const STREAMS_REPORT = {
  gzip: {
    joined: [100_002, 50_000],
    padded: [50_001, 0],
    garbage: [50_000, 50_000, "INVALID_GZIP"],
    garbageAfterPadding: [50_000, 50_000, "INVALID_GZIP"],
    cutInChecksum: [50_000, 50_000, "INVALID_GZIP"],
    cutInNextHeader: [50_000, 50_000, "INVALID_GZIP"],
    wrongChecksum: [50_000, 50_000, "INVALID_GZIP"],
  },
  cancelled: ["enough", "enough"],
};

/** What fixtures/features.js reports. */
export const FEATURES_REPORT = {
  pointer: ["Ada", -7],
  project: { people: [{ age: 36 }, { age: -7 }] },
  edit: '{"é": 1.10, "b": 2}',
  jsonpath: ["Ada"],
  jmespath: ["Ada"],
  rpath: ["Ada"],
  queryError: true,
  jqTrap: "RUNTIME",
  jq: ["Ada"],
  chain: [2],
  jqStream: [1, 2],
  schema: [["/people/1/age", 2, 24]],
  paths: [["a", 0, 1]],
  columns: { name: ["Ada", "Bo"], age: [36, -7] },
  decodeStream: ["Ada", "Bo"],
  piped: [{ n: 1 }, { n: 2 }],
  queryStream: [1, 2],
  encodeStream: "1\n[2]\n",
  streams: STREAMS_REPORT,
};
