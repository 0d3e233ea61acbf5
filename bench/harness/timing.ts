/** How long to measure. A batch is many calls long, so that it bears its share of garbage collection. */
export const FULL = { warmUpMs: 200, warmUpRounds: 5, batchMs: 20, rounds: 11 };
export const QUICK = { warmUpMs: 30, warmUpRounds: 2, batchMs: 5, rounds: 5 };

export type Effort = typeof FULL & { best?: boolean };

/** Takes inputs and gives the milliseconds that running them all took. */
export type Timer<Input> = (inputs: Input[]) => number | Promise<number>;

/** Holds the latest result, so that the engine cannot drop the call that made it. */
export let sink: unknown;

const median = (numbers: number[]) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The median of the times, or with `effort.best` the shortest. */
export const typical = (times: number[], effort: Effort) =>
  effort.best ? Math.min(...times) : median(times);

export const syncTimer =
  <Input>(run: (input: Input) => unknown) =>
  (inputs: Input[]) => {
    const start = performance.now();
    for (let i = 0; i < inputs.length; i++) sink = run(inputs[i]);
    return performance.now() - start;
  };

function readingsUntilTick() {
  const from = performance.now();
  let readings = 1;
  while (performance.now() === from) readings++;
  return readings;
}

/** For a clock that counts whole milliseconds: starts on a tick, and finds what was left of the last one. */
export function wholeMillisecondTimer<Input>(run: (input: Input) => unknown) {
  const timer = syncTimer(run);
  return (inputs: Input[]) => {
    readingsUntilTick();
    const whole = timer(inputs);
    const left = readingsUntilTick();
    return whole + 1 - Math.min(1, left / readingsUntilTick());
  };
}

export const asyncTimer =
  <Input>(run: (input: Input) => unknown) =>
  async (inputs: Input[]) => {
    const start = performance.now();
    for (const input of inputs) sink = await run(input);
    return performance.now() - start;
  };

/** Warms a contender up, and gives the number of calls that fill a batch. */
async function calibrate<Input>(
  timer: Timer<Input>,
  makeInputs: (calls: number) => Input[],
  { warmUpMs, batchMs }: Effort,
) {
  let calls = 1;
  for (let spent = 0; spent < warmUpMs;) {
    const elapsed = await timer(makeInputs(calls));
    spent += elapsed;
    calls = Math.min(calls * 8, Math.ceil((calls * batchMs) / elapsed));
  }
  return calls;
}

/**
 * Milliseconds per call for each timer: the median batch, or with `effort.best` the fastest.
 * The timers take turns and each round starts with another, so that drift falls on all alike.
 */
export async function race<Input>(
  timers: Timer<Input>[],
  makeInputs: (calls: number) => Input[],
  effort: Effort,
) {
  const lanes = [];
  for (const timer of timers)
    lanes.push({ timer, calls: await calibrate(timer, makeInputs, effort), times: [] as number[] });
  for (let round = 0; round < effort.rounds; round++) {
    for (let turn = 0; turn < lanes.length; turn++) {
      const { timer, calls, times } = lanes[(round + turn) % lanes.length];
      times.push((await timer(makeInputs(calls))) / calls);
    }
  }
  return lanes.map(({ times }) => typical(times, effort));
}
