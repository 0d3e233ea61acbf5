import { execFile } from "node:child_process";
import { promisify } from "node:util";

const entry = (name) => JSON.stringify(new URL(`../../dist/${name}.js`, import.meta.url));

const PREAMBLE = `
  const memories = new Set();
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(...values) { super(...values); memories.add(this.exports.memory); }
  };
  const library = { ...(await import(${entry("index")})), ...(await import(${entry("stream")})) };
  const heap = () => {
    // The last regular expression keeps its subject alive.
    /./.test("x");
    gc();
    gc();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1e6;
  };
  const wasmMemory = () => [...memories].reduce((sum, { buffer }) => sum + buffer.byteLength / 1e6, 0);
`;

/**
 * Runs `task` in a process with a capped heap and time, and gives what it returns. It gets the built
 * library, with `heap()` and `wasmMemory()` in megabytes, and then `argument`.
 */
export async function inChild(
  task,
  argument = null,
  { heapMegabytes = 256, flags = [], backend = "wasm", prelude = "" } = {},
) {
  const call = `(${task})({ ...library, heap, wasmMemory }, ${JSON.stringify(argument)})`;
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [
      ...[
        "--expose-gc",
        `--max-old-space-size=${heapMegabytes}`,
        "--disallow-code-generation-from-strings",
        ...flags,
      ],
      ...[
        "--input-type=module",
        "--eval",
        `${prelude} ${PREAMBLE} console.log(JSON.stringify(await ${call}));`,
      ],
    ],
    { timeout: 110_000, env: { ...process.env, JSONXS_BACKEND: backend } },
  );
  return JSON.parse(stdout);
}
