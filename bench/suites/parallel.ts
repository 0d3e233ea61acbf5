// The job of examples/parallel on a pool of threads, beside the same job on one thread with the whole file.
import { deepStrictEqual } from "node:assert";
import { writeFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { createRandom, formatRatio, formatSize, logRecord, typical } from "../harness/index.ts";
import { effort, options, printTable, wantsTable } from "../harness/index.ts";
import { inTemporaryFolder } from "../harness/places.ts";
import { formatSpeed } from "../harness/report.ts";

type Counts = Map<string, number>;

const TITLE = "One NDJSON file in parallel";
const JOB = new URL("../../examples/parallel/tally.js", import.meta.url).href;
const SIZE = options.quick ? 10e6 : 40e6;
const ROUNDS = options.quick ? 2 : 5;

function addUp(entries: [level: string, records: number][]): Counts {
  const totals: Counts = new Map();
  for (const [level, records] of entries) totals.set(level, (totals.get(level) ?? 0) + records);
  return totals;
}

async function writeLog(path: string) {
  const random = createRandom(1);
  const records = random.list(5000, () => logRecord(random));
  const block = Buffer.from(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
  const blocks = Math.ceil(SIZE / block.length);
  await writeFile(path, Array(blocks).fill(block));
  return { size: blocks * block.length, expected: addUp(records.map(({ level }) => [level, blocks])) };
}

async function report(folder: string) {
  const path = join(folder, "log.ndjson");
  const { size, expected } = await writeLog(path);
  const threads = availableParallelism();
  const { default: tally } = (await import(JOB)) as { default(job: { path: string }): Promise<Counts> };
  const pool = new Piscina({ filename: JOB, minThreads: threads, maxThreads: threads });
  const inParts = async () => {
    const jobs = Array.from({ length: threads }, (_, index) => pool.run({ path, part: [index, threads] }));
    return addUp((await Promise.all<Counts>(jobs)).flatMap((counts) => [...counts]));
  };

  const times: number[][] = [[], []];
  // Round 0 warms both sides up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [side, run] of [() => tally({ path }), inParts].entries()) {
      const start = performance.now();
      const counts = await run();
      if (round > 0) times[side].push(performance.now() - start);
      deepStrictEqual(counts, expected);
    }
  }
  await pool.destroy();

  const [one, many] = times.map((runs) => typical(runs, effort));
  const speeds = [one, many].map((time) => formatSpeed(size, time));
  printTable(
    TITLE,
    ["Job", "Size", "One thread", `${threads} threads`, "Ratio"],
    [["Count logs by level", formatSize(size), ...speeds, formatRatio(one / many)]],
    "Speeds are in MB/s. The pool is already started, and the file is in the system's cache.",
  );
}

if (wantsTable(TITLE)) await inTemporaryFolder(report);
