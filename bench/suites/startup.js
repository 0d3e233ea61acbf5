// What a short-lived process pays: the import, and one decode before any code is warm.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decodingComparisons } from "../harness/decoding.js";
import { generatedDocuments } from "../harness/generated.js";
import {
  effort,
  folderDocuments,
  formatRatio,
  formatSize,
  median,
  printTable,
  wantsTable,
} from "../harness/index.js";

const BACKENDS = ["auto", "wasm"];

function runChild(script, args, backend = "auto") {
  const path = fileURLToPath(new URL(`../children/${script}`, import.meta.url));
  const env = { ...process.env, JSONXS_BACKEND: backend };
  return JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, path, ...args], { env, encoding: "utf8" }),
  );
}

/** Runs every job once a round, and gives each job's results. */
function inTurns(jobs, rounds) {
  const results = Array.from({ length: rounds }, () => jobs.map((job) => job()));
  return jobs.map((_, index) => results.map((round) => round[index]));
}

const typical = (times) => (effort.best ? Math.min(...times) : median(times));
const formatTime = (milliseconds) => `${milliseconds.toFixed(1)} ms`;

function reportImport(title) {
  const [runs] = inTurns([() => runChild("import-time.js", [])], effort.rounds);
  const row = (label, part) => [label, formatTime(typical(runs.map((run) => run[part])))];
  const rows = [
    row("Loading the modules", "loading"),
    row("Running them, with the WASM instance", "running"),
  ];
  printTable(title, ["Step", "Time"], rows);
}

function firstCallRow(document, file, form, baselines) {
  const job = (name, backend) => () => runChild("first-call.js", [file, form, name], backend);
  const jobs = [...BACKENDS.map((backend) => job("jsonxs", backend)), ...baselines.map((name) => job(name))];
  const times = inTurns(jobs, Math.ceil(effort.rounds / 2)).map(typical);
  const native = Math.min(...times.splice(BACKENDS.length));
  return [
    `${document.name}, ${form}`,
    formatSize(document.bytes.length),
    ...[native, ...times].map(formatTime),
    ...times.map((time) => formatRatio(time / native)),
  ];
}

function reportFirstCall(title) {
  const documents = [
    ...folderDocuments().filter(({ bytes }) => bytes.length > 0.6e6 && bytes.length < 2e6),
    ...generatedDocuments((name) => ["API records", "logs", "floats"].includes(name)),
  ];
  const [string, bytes] = decodingComparisons().map(({ baselines }) => Object.keys(baselines));
  const folder = mkdtempSync(join(tmpdir(), "jsonxs-bench-"));
  try {
    const file = join(folder, "document.json");
    const rows = documents.flatMap((document) => {
      writeFileSync(file, document.bytes);
      return [firstCallRow(document, file, "string", string), firstCallRow(document, file, "bytes", bytes)];
    });
    const header = ["Document", "Size", "native", ...BACKENDS, ...BACKENDS.map((name) => `${name} ÷ native`)];
    printTable(title, header, rows, "These are times, by backend: a lower ratio is better.");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const reports = {
  "Import the root entry": reportImport,
  "The first call in a fresh process": reportFirstCall,
};
for (const [title, report] of Object.entries(reports)) if (wantsTable(title)) report(title);
