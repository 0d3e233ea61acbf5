// Whole processes on large generated files, which need about 2.2 GB in the temporary folder.
import { deepStrictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { apiRecord, createRandom, formatRatio, formatSize, typical } from "../harness/index.ts";
import { effort, options, printTable, wantsTable } from "../harness/index.ts";

const inDist = (name: string) => new URL(`../../dist/${name}.js`, import.meta.url);
const COMMAND = fileURLToPath(inDist("cli"));
const scale = options.quick ? 0.1 : 1;
const folder = mkdtempSync(join(tmpdir(), "jsonxs-bench-"));
const [input, output] = [join(folder, "input.json"), join(folder, "output.json")];

const random = createRandom(1);
const records = random.list(5000, (index) => apiRecord(random, index));

/** Fills the input file to about `size` bytes, and gives the number of records in it. */
async function generate(
  size: number,
  {
    opener = "",
    separator,
    closer,
    indent,
  }: { opener?: string; separator: string; closer: string; indent?: number },
) {
  const block = Buffer.from(records.map((record) => JSON.stringify(record, null, indent)).join(separator));
  const blocks = Math.ceil((size * scale) / block.length);
  const body = Array.from({ length: blocks }, (_, index) => [index === 0 ? opener : separator, block]);
  await writeFile(input, [...body.flat(), closer]);
  return blocks * records.length;
}
const ARRAY = { opener: "[", separator: ",\n", closer: "]\n", indent: 2 };
const NDJSON = { separator: "\n", closer: "\n" };

/** Runs a program with its output going to the output file. */
function run(program: string, ...args: string[]) {
  const descriptor = openSync(output, "w");
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { stdio: ["ignore", descriptor, "pipe"] });
  const seconds = (performance.now() - start) / 1e3;
  closeSync(descriptor);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return { seconds, stderr: String(stderr) };
}

async function raceMinify(title: string) {
  const jqVersion = spawnSync("jq", ["--version"]).stdout?.toString().trim();
  const count = await generate(200e6, ARRAY);
  const block = JSON.stringify(records).slice(1, -1);
  const expected = Buffer.from(`[${Array(count / records.length).fill(block)}]\n`);
  const programs: Record<string, [string, ...string[]]> = {
    "jsonxs minify": [process.execPath, COMMAND, "minify"],
  };
  if (jqVersion) programs[`jq -c . (${jqVersion})`] = ["jq", "-c", "."];

  const lanes = Object.entries(programs).map(([name, command]) => ({ name, command, times: [] as number[] }));
  for (let round = 0; round < 3; round++) {
    for (const { name, command, times } of lanes) {
      times.push(run(...command, input).seconds);
      if (!readFileSync(output).equals(expected)) throw new Error(`${name} wrote something else`);
    }
  }
  const seconds = lanes.map(({ times }) => typical(times, effort));
  const rows = lanes.map(({ name }, index) => [name, seconds[index].toFixed(2)]);
  if (jqVersion) rows[0].push(formatRatio(seconds[1] / seconds[0]));
  const note = `${formatSize(statSync(input).size)} of indented API records, start-up included.`;
  printTable(title, ["Command", "Seconds", "Ratio"], rows, jqVersion ? note : `${note} jq is not installed.`);
}

async function raceJq(title: string) {
  await generate(54e6, NDJSON);
  const hasJq = spawnSync("jq", ["--version"]).status === 0;
  // Only the engine can run the last.
  const rows = [".", ".id", "select(.balance > 5000)", "{id, city: .address.city}"].map((program) => {
    const [ours, theirs]: number[][] = [[], []];
    for (let round = 0; round < 3; round++) {
      ours.push(run(process.execPath, COMMAND, "jq", program, input).seconds);
      if (!hasJq) continue;
      const written = readFileSync(output);
      theirs.push(run("jq", "-c", program, input).seconds);
      if (!readFileSync(output).equals(written)) throw new Error(`jq wrote something else for ${program}`);
    }
    const seconds = typical(ours, effort);
    return [program, seconds.toFixed(2), hasJq ? formatRatio(seconds / typical(theirs, effort)) : ""];
  });
  const note = `${formatSize(statSync(input).size)} of API records, start-up included.`;
  printTable(
    title,
    ["Program", "Seconds", "Time against jq"],
    rows,
    hasJq ? note : `${note} jq is not installed.`,
  );
}

async function raceStartUp(title: string) {
  await writeFile(input, '{"a":[1]}');
  const programs: [name: string, args: string[], expected: string][] = [
    ["node -e 0", ["-e", "0"], ""],
    ["jsonxs FILE", [COMMAND, input], '{\n  "a": [\n    1\n  ]\n}\n'],
    ["jsonxs validate", [COMMAND, "validate", input], ""],
    ["jsonxs get", [COMMAND, "get", "/a", input], "[1]\n"],
    ["jsonxs jq", [COMMAND, "jq", ".a", input], "[1]\n"],
  ];
  const lanes = programs.map(([name, args, expected]) => ({ name, args, expected, times: [] as number[] }));
  for (let round = 0; round < (options.quick ? 5 : 21); round++) {
    for (const { name, args, expected, times } of lanes) {
      times.push(run(process.execPath, ...args).seconds * 1e3);
      if (readFileSync(output, "utf8") !== expected) throw new Error(`${name} wrote something else`);
    }
  }
  const times = lanes.map((lane) => typical(lane.times, effort));
  const rows = lanes.map(({ name }, at) => [name, times[at].toFixed(0), formatRatio(times[at] / times[0])]);
  printTable(title, ["Command", "Milliseconds", "Time against bare node"], rows, "A document of 9 bytes.");
}

// Linux carries `maxRSS` over from the parent process, but not this.
const REPORT_PEAK = `import { existsSync, readFileSync } from "node:fs";
  const linuxPeak = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1];
  process.on("exit", () => console.error(existsSync("/proc/self") ? linuxPeak() : process.resourceUsage().maxRSS));`;

function peakRow(name: string, ...args: string[]) {
  const hook = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const { seconds, stderr } = run(process.execPath, "--import", hook, ...args);
  return [name, formatSize(statSync(input).size), seconds.toFixed(1), formatSize(Number(stderr) * 1024)];
}

function decodingRow(name: string, decoding: object, count: number) {
  const script = `import { open } from "${inDist("node")}";
    import { decodeStream } from "${inDist("stream")}";
    let count = 0, last;
    for await (last of decodeStream(await open(process.argv[1]), ${JSON.stringify(decoding)})) count++;
    console.log(JSON.stringify([count, last]));`;
  const row = peakRow(name, "--input-type=module", "-e", script, input);
  deepStrictEqual(JSON.parse(readFileSync(output, "utf8")), [count, records.at(-1)]);
  return row;
}

async function measureMemory(title: string) {
  const rows = [decodingRow("decodeStream, NDJSON", { format: "ndjson" }, await generate(1e9, NDJSON))];
  rows.push(decodingRow("decodeStream, one array by path", { path: "/*" }, await generate(1e9, ARRAY)));
  for (const name of ["validate", "minify", "pretty"])
    rows.push(peakRow(`jsonxs ${name}`, COMMAND, name, input));
  await generate(200e6, NDJSON);
  rows.push(peakRow("jsonxs convert -t csv", COMMAND, "convert", "-f", "ndjson", "-t", "csv", input));
  printTable(title, ["Work", "Input", "Seconds", "Peak resident memory"], rows);
}

try {
  const tables = {
    "Start-up of the command": raceStartUp,
    "Minify a large file": raceMinify,
    "jq on NDJSON": raceJq,
    "Peak memory while streaming": measureMemory,
  };
  for (const [title, measure] of Object.entries(tables)) if (wantsTable(title)) await measure(title);
} finally {
  rmSync(folder, { recursive: true });
}
