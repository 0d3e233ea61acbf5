// Decoding off the fast path: callbacks, checks on keys, and the backend without WebAssembly.
import { fromJson, parse } from "../../dist/index.js";
import { sameButForUnsafeIntegers } from "../harness/decoding.js";
import { compare } from "../harness/index.js";

const keep = (_, value) => value;
const filterJsonObject = (object) => object;

await compare({
  title: "Decode with a callback",
  baselines: { "JSON.parse with a reviver": (text) => JSON.parse(text, keep) },
  contenders: {
    "jsonxs reviver": (text) => parse(text, keep),
    "jsonxs filter": (text) => fromJson(text, { filterJsonObject }),
  },
  check: sameButForUnsafeIntegers,
});

await compare({
  title: "Decode on the slow paths",
  baselines: { "JSON.parse": (text) => JSON.parse(text) },
  contenders: {
    'jsonxs duplicateKeys "error"': (text) => fromJson(text, { duplicateKeys: "error" }),
    'jsonxs backend "js"': (text) => fromJson(text, { backend: "js" }),
  },
  check: sameButForUnsafeIntegers,
});
