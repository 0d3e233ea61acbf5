import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { scratchFolder } from "./scratch.js";

const COMMAND = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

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

/** Runs the built command to its end. `bytes` is its standard output undecoded. */
export async function jsonxs(args, input = "", options = {}) {
  const child = start(args, options);
  child.stdin.end(input);
  const [bytes, errors, [status]] = await Promise.all([
    buffer(child.stdout),
    buffer(child.stderr),
    once(child, "close"),
  ]);
  return Object.defineProperty({ status, stdout: String(bytes), stderr: String(errors) }, "bytes", {
    value: bytes,
  });
}

/** The result of a run that succeeds and prints `stdout`. */
export const printed = (stdout) => ({ status: 0, stdout, stderr: "" });
