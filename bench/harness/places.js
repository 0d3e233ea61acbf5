import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/find-program.ts";

export const inBench = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const inRuntimes = (path) => inBench(`../test/runtimes/${path}`);

export const NEWEST_NODE = inRuntimes("node_modules/node/bin/node");
export const findBun = () => findProgram(["bun"], [inRuntimes("node_modules/.bin")]);

/** Calls `use` with a new folder, and removes the folder afterwards. */
export async function inTemporaryFolder(use) {
  const folder = mkdtempSync(join(tmpdir(), "jsonxs-bench-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
