// node --expose-gc growth.ts CASE SCALE
import { CASES } from "../harness/awkward.ts";

const { make, decode, check } = CASES[process.argv[2]];
const scale = Number(process.argv[3]);
const bytes = Buffer.from(make(scale));

function used() {
  globalThis.gc!();
  globalThis.gc!();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function fastest(run: () => unknown) {
  let best = Infinity;
  for (let round = 0; round < 3; round++) {
    globalThis.gc!();
    const start = performance.now();
    await run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

function decodeNatively() {
  try {
    return JSON.parse(bytes.toString());
  } catch (error) {
    return error;
  }
}

const time = await fastest(() => decode(bytes));
const peak = process.resourceUsage().maxRSS;
const before = used();
const result = await decode(bytes);
const kept = used() - before;
check(result, decodeNatively(), bytes);
console.log(
  JSON.stringify({ size: bytes.length, time, kept, peak, nativeTime: await fastest(decodeNatively) }),
);
