// Times jsonxs against JSON.parse.
import { bytesOf } from "./text.js";

const BATCH_MS = 25;
const WARM_UP_ROUNDS = 4;
const ROUNDS = 7;

/** Holds the latest result, so that the engine cannot drop the call that made it. */
export let sink;

function callsPerSecond(run) {
  const start = performance.now();
  let calls = 0;
  let elapsed = 0;
  // Reading the clock costs as much as decoding a small document, so it is read ever more rarely.
  while (elapsed < BATCH_MS) {
    const more = 1 + (calls >> 2);
    for (let i = 0; i < more; i++) sink = run();
    calls += more;
    elapsed = performance.now() - start;
  }
  return (calls * 1000) / elapsed;
}

/** Runs the functions in turns, and gives the median calls per second of each. */
function race(runs) {
  const rates = runs.map(() => []);
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [index, run] of runs.entries()) {
      const rate = callsPerSecond(run);
      if (round >= 0) rates[index].push(rate);
    }
  }
  return rates.map((list) => list.sort((a, b) => a - b)[ROUNDS >> 1]);
}

/** Both speeds in MB/s, from a string and from bytes; `undefined` if JSON.parse cannot read the text. */
export function raceNative(coder, text) {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const utf8 = new TextDecoder();
  const bytes = bytesOf(text);
  const heat = (title, ...runs) => {
    const [ours, native] = race(runs).map((rate) => (rate * bytes.length) / 1e6);
    return { title, ours, native };
  };
  return [
    heat(
      "From a string",
      () => coder.decode(text),
      () => JSON.parse(text),
    ),
    heat(
      "From bytes",
      () => coder.decode(bytes),
      () => JSON.parse(utf8.decode(bytes)),
    ),
  ];
}
