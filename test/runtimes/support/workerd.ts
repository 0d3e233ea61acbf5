import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { build } from "esbuild";
import { expect, inject } from "vitest";
import { capture, NEWEST_NODE, tool } from "./commands.js";

/** Keeps wrangler's settings and logs out of the home folder. */
export const wranglerEnvironment = () => ({ XDG_CONFIG_HOME: join(inject("project"), ".config") });

/** Bundles the worker in `cwd` as a deployment would, and gives the folder. A warning is a failure. */
export async function bundleWithWrangler(cwd, ...args) {
  const outdir = mkdtempSync(join(inject("project"), "wrangler-"));
  const command = [tool("wrangler"), "deploy", ...args, "--dry-run", "--outdir", outdir];
  const { stderr } = await capture(NEWEST_NODE, command, { cwd, env: wranglerEnvironment() });
  expect(stderr).toBe("");
  return outdir;
}

/** Bundles a worker into `<entry>.out/` with esbuild alone, and gives that folder. */
export async function bundleWorker(entry) {
  const outdir = `${entry}.out`;
  await build({
    entryPoints: { worker: entry },
    outdir,
    bundle: true,
    format: "esm",
    conditions: ["workerd"],
    loader: { ".wasm": "copy" },
    assetNames: "[name]",
  });
  return outdir;
}

/** A service that answers with the body that it got, and with its own name in a header. */
const echoService = (name) => `
  (name = "${name}", worker = (
    compatibilityDate = "2023-01-01",
    modules = [(name = "echo.js", esModule = "export default { fetch: async (request) => new Response(await request.arrayBuffer(), { headers: { service: '${name}' } }) };")],
  )),`;

// No flags, so no nodejs_compat. The heap is capped as it is for a deployed worker, and nothing is reachable.
const configuration = (script, wasmFiles, date, services) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (
        compatibilityDate = "${date}",
        modules = [
          (name = "worker.js", esModule = embed "${script}"),
          ${wasmFiles.map((name) => `(name = "${name}", wasm = embed "${name}")`).join(", ")}
        ],
        bindings = [${["main", ...services].map((name) => `(name = "${name}", service = "${name}")`).join(", ")}],
      )),
      ${services.map(echoService).join("")}
      (name = "internet", network = (allow = [])),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    v8Flags = ["--max-old-space-size=128"],
  );`;

/**
 * Serves a folder's one script and its .wasm files from a real workerd. Gives its `url`, `pid` and `stop`.
 * Each of `services` is a binding to a worker that echoes, and `main` is one to the script itself.
 */
export async function serveWorker(folder, date = "2022-01-31", services = []) {
  const wasmFiles = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
  const script = readdirSync(folder).find((name) => name.endsWith(".js"));
  const file = join(folder, `${date}.capnp`);
  writeFileSync(file, configuration(script, wasmFiles, date, services));
  const child = spawn(tool("workerd"), ["serve", file, "--control-fd=3"], {
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  const exited = once(child, "exit");
  for await (const line of createInterface(child.stdio[3])) {
    const { event, port } = JSON.parse(line);
    if (event !== "listen") continue;
    // On SIGTERM, workerd waits for idle connections to close.
    return { url: `http://127.0.0.1:${port}/`, pid: child.pid, stop: () => child.kill("SIGKILL") && exited };
  }
  throw new Error("workerd ended before it listened");
}
