// Builds one export of workerd.ts or node.ts into a server, and starts it in a process of its own.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { inBench, inRuntimes, NEWEST_NODE } from "../harness/places.ts";
import { serveWorker, WORKERD_DATE } from "../harness/workerd.ts";

export interface Server {
  readonly port: number;
  readonly pid: number;
  stop(): Promise<unknown>;
}

export interface Host {
  readonly title: string;
  readonly isInstalled: boolean;
  /** Gives the function that starts a fresh server. */
  prepare(name: string): Promise<() => Promise<Server>>;
}

/** So that a server loads only the packages that it uses. With `external`, Node loads those as installed. */
const dropUnusedImports = (external: boolean): Plugin => ({
  name: "drop-unused-imports",
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^[\w@]|^\.\.\/\.\.\/dist\// }, async ({ path, kind, resolveDir, pluginData }) => {
      if (external) return { path, external, sideEffects: false };
      if (pluginData) return undefined;
      return { ...(await resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false };
    });
  },
});

const bundleSource = (contents: string, settings: BuildOptions) =>
  build({
    stdin: { contents, resolveDir: inBench("requests") },
    bundle: true,
    format: "esm",
    tsconfigRaw: {},
    logLevel: "error",
    ...settings,
  });

const workerd: Host = {
  title: "workerd",
  isInstalled: existsSync(inRuntimes("node_modules/workerd")),
  async prepare(name) {
    const outdir = inBench(`compiled/worker-${name}`);
    await bundleSource(`import { ${name} } from "./workerd.ts"; export default { fetch: ${name}() };`, {
      outdir,
      conditions: ["workerd"],
      loader: { ".wasm": "copy" },
      assetNames: "[name]",
      plugins: [dropUnusedImports(false)],
    });
    return async () => {
      const { url, pid, stop } = await serveWorker(outdir, WORKERD_DATE);
      return { port: Number(new URL(url).port), pid, stop };
    };
  },
};

const nodeAt = (program: string): Host => ({
  get title() {
    return `Node ${/\d+/.exec(execFileSync(program, ["--version"], { encoding: "utf8" }))}`;
  },
  isInstalled: existsSync(program),
  async prepare(name) {
    const outfile = inBench(`compiled/server-${name}.js`);
    await bundleSource(`import { ${name}, serve } from "./node.ts"; serve(${name}());`, {
      outfile,
      platform: "node",
      plugins: [dropUnusedImports(true)],
    });
    return async () => {
      // No variable of ours or of Node's: the server has the defaults.
      const child = spawn(program, [outfile], { env: {}, stdio: ["ignore", "pipe", "inherit"] });
      const exited = once(child, "exit");
      const failed = exited.then(() => Promise.reject(new Error(`${name} ended before it listened`)));
      const [port] = await Promise.race([once(child.stdout, "data"), failed]);
      return { port: Number(String(port)), pid: child.pid!, stop: () => (child.kill("SIGKILL"), exited) };
    };
  },
});

export const HOSTS: Record<string, Host | undefined> = {
  workerd,
  newest: nodeAt(NEWEST_NODE),
  node: nodeAt(process.execPath),
};
