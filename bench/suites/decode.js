import { writeFileSync } from "node:fs";
import { parse, validate } from "../../dist/index.js";
import { drawChart } from "../harness/chart.js";
import { decodingComparisons, nativeFromBytes, readAll } from "../harness/decoding.js";
import { compare, options, sameValue } from "../harness/index.js";

const [string, bytes] = decodingComparisons((input) => parse(input));
const fromString = await compare(string);
const fromBytes = await compare(bytes);

await compare({
  title: "Decode a string, then read every value",
  baselines: { "JSON.parse": (text) => readAll(JSON.parse(text)) },
  contenders: { jsonxs: (text) => readAll(parse(text)) },
  check: (sum, { value }) => Object.is(sum, readAll(value)),
});

await compare({
  title: "The scanner alone: validate bytes",
  input: (document) => document.bytes,
  baselines: nativeFromBytes,
  contenders: { jsonxs: (input) => validate(input) },
  check: (result, document, name) =>
    name === "jsonxs" ? result.valid === true : sameValue(result, document),
});

if (options.chart) {
  if (!fromString || !fromBytes) throw new Error("The chart needs both the string and the bytes table.");
  const series = { "from a string": fromString, "from bytes": fromBytes };
  writeFileSync(
    new URL("../../docs/speed.svg", import.meta.url),
    drawChart(series, `Node ${process.versions.node}`),
  );
  console.log("Wrote docs/speed.svg.\n");
}
