// node|bun traffic.ts WORKS_FILE < JOB
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { measureInTurns } from "../traffic/turns.ts";

const { works } = await import(pathToFileURL(process.argv[2]).href);
console.log(JSON.stringify(measureInTurns(works, JSON.parse(readFileSync(0, "utf8")))));
