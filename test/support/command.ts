import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./scratch.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const ALWAYS_SPAWNS = process.env.JSONXS_SPAWN === "1";
const PIPE_SIZE = 0x10000;

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Starts the built command. `preload` is code that runs before it. */
export function start(args, { cwd, env, preload } = {}) {
  const hook = preload ? ["--import", `data:text/javascript,${encodeURIComponent(preload)}`] : [];
  const child = spawn(process.execPath, [...hook, COMMAND, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: "xterm", ...env },
  });
  // The command need not read all of its input.
  child.stdin.on("error", () => {});
  return child;
}

async function runInChild(args, input, options) {
  const child = start(args, options);
  child.stdin.end(input);
  const [bytes, errors, [status]] = await Promise.all([
    buffer(child.stdout),
    buffer(child.stderr),
    once(child, "close"),
  ]);
  return { status, bytes, errors };
}

/** Standard input in pieces of the size that a pipe gives. */
function pipeOf(input) {
  const bytes = Buffer.from(input);
  const pieces = [];
  for (let at = 0; at < bytes.length; at += PIPE_SIZE) pieces.push(bytes.subarray(at, at + PIPE_SIZE));
  return Readable.from(pieces);
}

async function runHere(args, input, { cwd = process.cwd() }) {
  const { run } = await import("../../src/cli/program.js");
  const host = { stdin: pipeOf(input), stdout: new PassThrough(), stderr: new PassThrough(), exitCode: 0 };
  const written = Promise.all([buffer(host.stdout), buffer(host.stderr)]);
  const home = process.cwd();
  process.chdir(cwd);
  try {
    await run(args, host);
  } finally {
    process.chdir(home);
    host.stdout.end();
    host.stderr.end();
  }
  const [bytes, errors] = await written;
  return { status: host.exitCode, bytes, errors };
}

let lastRun = Promise.resolve();

/** A process has one working folder, so runs in it take turns. */
function inTurn(work) {
  const result = lastRun.then(work);
  lastRun = result.catch(() => {});
  return result;
}

/** Code given to `-e` sees the process, and so do the names of descriptors. */
const needsProcess = (args, { env, preload }) =>
  ALWAYS_SPAWNS || env || preload || args.some((arg) => /^(-e$|--eval|\/dev\/)/.test(arg));

/** Runs the command to its end, in this process where it can. `bytes` is its standard output undecoded. */
export async function jsonxs(args, input = "", options = {}) {
  const { status, bytes, errors } = await (needsProcess(args, options)
    ? runInChild(args, input, options)
    : inTurn(() => runHere(args, input, options)));
  return Object.defineProperty({ status, stdout: String(bytes), stderr: String(errors) }, "bytes", {
    value: bytes,
  });
}

/** The result of a run that succeeds and prints `stdout`. */
export const printed = (stdout) => ({ status: 0, stdout, stderr: "" });
