// Each host runs one job under one backend, in a fresh process. It gives `undefined` if it is not installed.
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measureInChromium } from "../harness/browser.ts";
import { bundle, compile } from "../harness/bundle.ts";
import { findBun, inBench, inRuntimes, inTemporaryFolder, NEWEST_NODE } from "../harness/places.ts";
import type { Table } from "../harness/measure.ts";
import { serveWorker, WORKERD_DATE } from "../harness/workerd.ts";
import type { Job } from "./turns.ts";

type Host = (
  worksFile: string,
  job: Job,
  backend: string,
) => Promise<{ engine: string; tables: Table[] } | undefined>;

const inProcess =
  (name: string, program: string | undefined, flags: string[]): Host =>
  async (worksFile, job, backend) => {
    if (!program || !existsSync(program)) return undefined;
    const env = { ...process.env, JSONXS_BACKEND: backend, DO_NOT_TRACK: "1" };
    const run = (args: string[], input?: string) =>
      execFileSync(program, args, { env, input, encoding: "utf8", stdio: ["pipe", "pipe", "inherit"] });
    const version = run(["--version"]).trim().replace(/^v/, "");
    const output = run([...flags, compile("children/traffic"), worksFile], JSON.stringify(job));
    return { engine: `${name} ${version}`, tables: JSON.parse(output) };
  };

/** Writes a bundle's entry, in which `lastLine` offers `measure` to the host. */
function writeEntry(folder: string, worksFile: string, backend: string, lastLine: string) {
  // A page or a worker has no environment. Under "auto" the host is left as it is.
  const setBackend = `(globalThis.process ??= { env: {} }).env.JSONXS_BACKEND = "${backend}";`;
  writeFileSync(join(folder, "backend.js"), backend === "auto" ? "" : setBackend);
  const lines = [
    'import "./backend.js";',
    `import { works } from ${JSON.stringify(worksFile)};`,
    `import { measureInTurns } from ${JSON.stringify(inBench("traffic/turns.ts"))};`,
    "const measure = (job) => measureInTurns(works, job);",
    lastLine,
  ];
  const entry = join(folder, "entry.js");
  writeFileSync(entry, lines.join("\n"));
  return entry;
}

const inChromium: Host = (worksFile, job, backend) =>
  inTemporaryFolder((folder) =>
    measureInChromium(writeEntry(folder, worksFile, backend, "globalThis.measure = measure;"), job),
  );

const HANDLER =
  "export default { fetch: async (request) => Response.json(await measure(await request.json())) };";

const inWorkerd =
  (date: string): Host =>
  (worksFile, job, backend) =>
    inTemporaryFolder(async (folder) => {
      if (!existsSync(inRuntimes("node_modules/workerd"))) return undefined;
      const outdir = join(folder, "worker");
      bundle(writeEntry(folder, worksFile, backend, HANDLER), {
        outdir,
        conditions: ["workerd"],
        loader: { ".wasm": "copy" },
      });
      const worker = await serveWorker(outdir, date);
      try {
        const body = JSON.stringify({ ...job, hasCoarseClock: true });
        const response = await fetch(worker.url, { method: "POST", body });
        if (!response.ok) throw new Error(`workerd answered ${response.status}: ${await response.text()}`);
        return { engine: `workerd at ${date}`, tables: await response.json() };
      } finally {
        await worker.stop();
      }
    });

export const HOSTS: Record<string, Host> = {
  node: inProcess("Node", process.execPath, process.execArgv),
  newest: inProcess("Node", NEWEST_NODE, process.execArgv),
  workerd: inWorkerd(WORKERD_DATE),
  // At this date a worker has no Buffer.
  "workerd-old": inWorkerd("2022-11-30"),
  chromium: inChromium,
  bun: inProcess("Bun", findBun(), []),
};
