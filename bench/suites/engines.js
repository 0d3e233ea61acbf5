// The decode benchmark in Bun and in Chromium.
import { execFileSync } from "node:child_process";
import { measureInChromium } from "../harness/browser.js";
import { effort, standardDocuments, wantsTable } from "../harness/index.js";
import { findBun, inBench } from "../harness/places.js";
import { printComparison } from "../harness/report.js";

function reportBun() {
  const bun = findBun();
  if (!bun) return console.log("Bun: skipped, not installed. `npm ci --prefix test/runtimes` installs it.\n");
  execFileSync(bun, [inBench("children/in-bun.js"), ...process.argv.slice(2)], {
    stdio: "inherit",
    env: { ...process.env, DO_NOT_TRACK: "1" },
  });
}

async function reportChromium() {
  const documents = standardDocuments();
  const listing = documents.map(({ name, group }) => ({ name, group }));
  const files = documents.map(({ bytes }, index) => [`/documents/${index}`, ["application/json", bytes]]);
  const run = await measureInChromium(inBench("children/in-browser.js"), { listing, effort }, files);
  if (!run) return console.log("Chromium: skipped, not installed.\n");
  for (const table of run.tables) printComparison({ ...table, title: `${run.engine}: ${table.title}` });
}

if (wantsTable("Bun")) reportBun();
if (wantsTable("Chromium")) await reportChromium();
