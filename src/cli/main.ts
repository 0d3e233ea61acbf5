#!/usr/bin/env node
import { stopOnWriteError } from "./output/output.js";
import { run } from "./program.js";

process.stdout.on("error", stopOnWriteError);
process.stderr.on("error", () => {});
await run(process.argv.slice(2), process);
