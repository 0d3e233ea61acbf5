// What a short-lived process pays: the import, and decoding before any code is warm.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../harness/bundle.ts";
import { nativeFromBytes } from "../harness/decoding.ts";
import { generatedDocuments } from "../harness/generated.ts";
import {
  effort,
  folderDocuments,
  formatRatio,
  formatSize,
  isWanted,
  options,
  printTable,
  wantsTable,
  type Document,
} from "../harness/index.ts";
import { inBench, inTemporaryFolder } from "../harness/places.ts";
import { typical } from "../harness/timing.ts";
import { trafficSets, type TrafficSet } from "../traffic/sets.ts";

const COUNTS = [1000, 20_000];
const BACKENDS = ["auto", "wasm"];

const [IMPORT_TIME, FIRST_BODIES, FIRST_CALL] = ["import-time", "first-bodies", "first-call"].map((name) =>
  compile(`children/${name}`),
);

function runChild<Result>(path: string, args: string[], backend = "auto"): Result {
  const env = { ...process.env, JSONXS_BACKEND: backend };
  return JSON.parse(
    execFileSync(process.execPath, [...process.execArgv, path, ...args], { env, encoding: "utf8" }),
  );
}

/** Runs every job once a round, and gives each job's results. */
function inTurns<Result>(jobs: (() => Result)[], rounds: number) {
  const results = Array.from({ length: rounds }, () => jobs.map((job) => job()));
  return jobs.map((_, index) => results.map((round) => round[index]));
}

const formatTime = (milliseconds: number) => `${milliseconds.toFixed(1)} ms`;

function reportImport(title: string, folder: string) {
  const empty = join(folder, "index.js");
  writeFileSync(join(folder, "package.json"), '{"type":"module"}');
  writeFileSync(empty, "export const parse = (bytes) => JSON.parse(bytes.toString());");
  const entries = [
    ["A package of one line, around JSON.parse", empty],
    ...BACKENDS.map((backend) => [`jsonxs, ${backend}`, inBench("../dist/index.js"), backend]),
  ];
  const jobs = entries.map(
    ([, file, backend]) =>
      () =>
        runChild<Record<"importing" | "calling", number>>(IMPORT_TIME, [file], backend),
  );
  const rows = inTurns(jobs, effort.rounds).map((runs, index) => [
    entries[index][0],
    ...[
      runs.map((run) => run.importing),
      runs.map((run) => run.calling),
      runs.map((run) => run.importing + run.calling),
    ].map((times) => formatTime(typical(times, effort))),
  ]);
  printTable(title, ["Package", "Import", "First call", "Both"], rows);
}

/** Times `jsonxs` under each backend and then the natives. `job` takes a name and a backend. */
function runEach<Result>(job: (name: string, backend?: string) => Result, natives: string[]) {
  const jobs = [
    ...BACKENDS.map((backend) => () => job("jsonxs", backend)),
    ...natives.map((name) => () => job(name)),
  ];
  return inTurns(jobs, Math.ceil(effort.rounds / 2));
}

/** The cells under `TIME_HEADS`, for what `runEach` gave. */
function timeCells(results: number[][]) {
  const times = results.map((runs) => typical(runs, effort));
  const native = Math.min(...times.splice(BACKENDS.length));
  return [...[native, ...times].map(formatTime), ...times.map((time) => formatRatio(native / time))];
}

const TIME_HEADS = ["native", ...BACKENDS, ...BACKENDS.map((name) => `${name} ratio`)];

/** Every body once, with each set spread evenly over the whole. */
const interleave = (sets: TrafficSet[]) =>
  sets
    .flatMap(({ texts }) => texts.map((text, index) => ({ text, place: index / texts.length })))
    .sort((a, b) => a.place - b.place)
    .map(({ text }) => text);

function reportFirstBodies(title: string, folder: string) {
  const sets = trafficSets({ folders: options.folders, wanted: isWanted });
  if (sets.length === 0) return;
  const file = join(folder, "bodies.ndjson");
  writeFileSync(file, `${interleave(sets).join("\n")}\n`);
  const job = (name: string, backend?: string) =>
    runChild<number[]>(FIRST_BODIES, [file, name, ...COUNTS.map(String)], backend);
  const results = runEach(job, Object.keys(nativeFromBytes));
  const rows = COUNTS.map((count, index) => [
    count.toLocaleString("en"),
    ...timeCells(results.map((runs) => runs.map((times) => times[index]))),
  ]);
  const names = sets.map(({ name }) => name).join(", ");
  printTable(
    title,
    ["Bodies", ...TIME_HEADS],
    rows,
    `From bytes, with the first call, without the import. Sets: ${names}.`,
  );
}

function firstCallRow(document: Document, file: string, form: string, baselines: string[]) {
  const job = (name: string, backend?: string) => runChild<number>(FIRST_CALL, [file, form, name], backend);
  return [
    `${document.name}, ${form}`,
    formatSize(document.bytes.length),
    ...timeCells(runEach(job, baselines)),
  ];
}

function reportFirstCall(title: string, folder: string) {
  const documents = [
    ...folderDocuments().filter(({ bytes }) => bytes.length > 0.6e6 && bytes.length < 2e6),
    ...generatedDocuments((name) => ["API records", "logs", "floats"].includes(name)),
  ];
  const [string, bytes] = [["JSON.parse"], Object.keys(nativeFromBytes)];
  const file = join(folder, "document.json");
  const rows = documents.flatMap((document) => {
    writeFileSync(file, document.bytes);
    return [firstCallRow(document, file, "string", string), firstCallRow(document, file, "bytes", bytes)];
  });
  printTable(title, ["Document", "Size", ...TIME_HEADS], rows);
}

const reports = {
  "Import the root entry": reportImport,
  "The first bodies in a fresh process": reportFirstBodies,
  "One large document in a fresh process": reportFirstCall,
};
for (const [title, report] of Object.entries(reports)) {
  if (wantsTable(title)) await inTemporaryFolder((folder) => report(title, folder));
}
