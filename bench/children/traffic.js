// node|bun traffic.js WORKS_FILE < JOB
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { measureInTurns } from "../traffic/turns.js";

const { works } = await import(pathToFileURL(process.argv[2]).href);
console.log(JSON.stringify(await measureInTurns(works, JSON.parse(readFileSync(0, "utf8")))));
