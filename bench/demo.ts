// The demo times jsonxs, so it gets a process without a loader.
import { spawnSync } from "node:child_process";
import { compile } from "./harness/bundle.ts";

const command = [compile("children/demo"), ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1;
