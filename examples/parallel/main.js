// Counts the records of an NDJSON log by their level, on every core.
import { availableParallelism } from "node:os";
import { Piscina } from "piscina";

const [path, threads = availableParallelism()] = process.argv.slice(2);
const count = Number(threads);
if (path === undefined || !Number.isInteger(count) || count < 1) {
  console.error("Usage: node main.js FILE [THREADS]");
  process.exit(2);
}

const filename = new URL("tally.js", import.meta.url).href;
const pool = new Piscina({ filename, minThreads: count, maxThreads: count });
try {
  const jobs = Array.from({ length: count }, (_, index) => pool.run({ path, part: [index, count] }));
  const totals = new Map();
  for (const counts of await Promise.all(jobs)) {
    for (const [level, records] of counts) totals.set(level, (totals.get(level) ?? 0) + records);
  }
  for (const [level, records] of totals) console.log(`${records}\t${JSON.stringify(level)}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await pool.destroy();
}
