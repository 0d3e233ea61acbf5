import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/find-program.ts";

export const inBench = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const inRuntimes = (path: string) => inBench(`../test/runtimes/${path}`);

export const NEWEST_NODE = inRuntimes("node_modules/node/bin/node");
export const findBun = () => findProgram(["bun"], [inRuntimes("node_modules/.bin")]);

export const readJson = <Value>(path: string): Value => JSON.parse(readFileSync(path, "utf8"));

/** A file of an installed package. The data stays under that package's licence: none is copied here. */
export const installed = <Value>(path: string) => readJson<Value>(inBench(`node_modules/${path}`));

export const webhookEvents = () =>
  installed<{ name: string; examples: unknown[] }[]>("@octokit/webhooks-examples/api.github.com/index.json");

/** The flags that Node was started with, without the loader that `npm run bench` adds. */
export const NODE_FLAGS = process.execArgv.filter((flag) => flag !== "--import=tsx");

/** Calls `use` with a new folder, and removes the folder afterwards. */
export async function inTemporaryFolder<Result>(use: (folder: string) => Result | Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), "jsonxs-bench-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
