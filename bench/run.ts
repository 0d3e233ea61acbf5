// Runs each suite in a process of its own, under the Node and the flags that started this one.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { compile } from "./harness/bundle.ts";
import { options, SUITES } from "./harness/options.ts";
import { inBench, NODE_FLAGS, readJson } from "./harness/places.ts";

function installPeers() {
  const { dependencies } = readJson<{ dependencies: object }>(inBench("package.json"));
  if (Object.keys(dependencies).every((name) => existsSync(inBench(`node_modules/${name}`)))) return;
  console.error("Installing the peers into bench/node_modules…");
  const { status } = spawnSync("npm ci", { cwd: inBench("."), shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) console.error("That failed; missing peers will be skipped.");
}

installPeers();

// Backend "auto" may hand a call to the engine's JSON, which would not be our speed.
const env = { JSONXS_BACKEND: "wasm", ...process.env };
const machine = `${cpus()[0]?.model.trim() ?? process.arch}, ${availableParallelism()} cores`;
console.log(
  `Node ${process.versions.node}, backend "${env.JSONXS_BACKEND}" unless a table names one, ${machine}\n`,
);

for (const suite of options.suites.length > 0 ? options.suites : SUITES) {
  console.log(`## ${suite}\n`);
  const command = [...NODE_FLAGS, compile(`suites/${suite}`), ...process.argv.slice(2)];
  if (spawnSync(process.execPath, command, { env, stdio: "inherit" }).status !== 0) {
    console.error(`The ${suite} suite failed.\n`);
    process.exitCode = 1;
  }
}
