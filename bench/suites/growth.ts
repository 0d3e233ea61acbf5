// Awkward inputs at one size and at ten times that. Linear work gives ratios near 10.
// Even the smaller results outgrow V8's young generation, where memory is several times cheaper.
import { execFileSync } from "node:child_process";
import { CASES } from "../harness/awkward.ts";
import { compile } from "../harness/bundle.ts";
import { formatRatio, formatSize, printTable, wantsTable } from "../harness/index.ts";

const TITLE = "Growth at ten times the size";
const child = compile("children/growth");
type Figure = "size" | "time" | "nativeTime" | "kept" | "peak";
const run = (name: string, scale: number): Record<Figure, number> =>
  JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, "--expose-gc", child, name, String(scale)], {
      encoding: "utf8",
    }),
  );

if (wantsTable(TITLE)) {
  const rows = Object.keys(CASES).map((name) => {
    const [small, large] = [run(name, 4), run(name, 40)];
    const growth = (measure: Figure) => formatRatio(large[measure] / small[measure]);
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
