// Awkward inputs at one size and at ten times that. Linear work gives ratios near 10.
// Even the smaller results outgrow V8's young generation, where memory is several times cheaper.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { CASES } from "../harness/awkward.js";
import { formatRatio, formatSize, printTable, wantsTable } from "../harness/index.js";

const TITLE = "Growth at ten times the size";
const child = fileURLToPath(new URL("../children/growth.js", import.meta.url));
const run = (name, scale) =>
  JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, "--expose-gc", child, name, scale], {
      encoding: "utf8",
    }),
  );

if (wantsTable(TITLE)) {
  const rows = Object.keys(CASES).map((name) => {
    const [small, large] = [run(name, 4), run(name, 40)];
    const growth = (measure) => formatRatio(large[measure] / small[measure]);
    const memory = large.kept < large.size / 100 ? "flat" : growth("kept");
    return [name, formatSize(large.size), growth("time"), growth("nativeTime"), memory, growth("peak")];
  });
  const header = [
    "Input",
    "Larger size",
    "Time",
    "JSON.parse's time",
    "Result's memory",
    "Peak of the process",
  ];
  printTable(TITLE, header, rows, "Each figure is the larger input's over the smaller's.");
}
