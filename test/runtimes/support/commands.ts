import { execFile } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const inCheckout = (path) => join(fileURLToPath(new URL("../../../", import.meta.url)), path);
export const installed = (path) => inCheckout(`test/runtimes/node_modules/${path}`);

export const tool = (name) => installed(`.bin/${name}`);
export const OLDEST_NODE = installed("node-oldest/bin/node");
export const NEWEST_NODE = installed("node/bin/node");

/** No telemetry or update check, and nothing of the test run that would choose a backend or a build. */
export const ENVIRONMENT = {
  ...process.env,
  JSONXS_BACKEND: undefined,
  NODE_ENV: undefined,
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  npm_config_update_notifier: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** Runs a program and gives its `stdout` and `stderr`. Rejects, with all that it printed, if it fails. */
export const capture = (program, args, { cwd, env, input } = {}) =>
  new Promise((resolve, reject) => {
    const done = (error, stdout, stderr) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve({ stdout, stderr });
    execFile(program, args, { cwd, env: { ...ENVIRONMENT, ...env } }, done).stdin.end(input);
  });

/** The same, for the standard output alone. */
export const run = async (program, args, options) => (await capture(program, args, options)).stdout;

/** Makes a user's project: the fixtures, and the package installed from `source`. Gives npm's warnings and notices. */
export async function createProject(folder, source) {
  cpSync(inCheckout("test/runtimes/fixtures"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
  // npm 12 installs from git only when told to.
  const env = source.startsWith("git+") ? { npm_config_allow_git: "root" } : {};
  const args = ["install", "--prefer-offline", "--loglevel=notice", source];
  return (await capture("npm", args, { cwd: folder, env })).stderr;
}
