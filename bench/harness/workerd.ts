import { inRuntimes } from "./places.ts";

export const WORKERD_DATE = "2026-09-01";

type Worker = { url: string; pid: number; stop(): Promise<void> };
type Launcher = { serveWorker(folder: string, date: string): Promise<Worker> };

let launcher: Launcher | undefined;

/** Serves a folder's script and .wasm files, with the tests' own launcher. That is TypeScript, which Node 20 cannot import. */
export async function serveWorker(folder: string, date: string): Promise<Worker> {
  const { runnerImport } = await import("vite");
  launcher ??= (await runnerImport<Launcher>(inRuntimes("support/workerd.ts"))).module;
  return launcher.serveWorker(folder, date);
}
