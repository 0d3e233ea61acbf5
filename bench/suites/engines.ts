// The decode benchmark in Bun and in Chromium.
import { execFileSync } from "node:child_process";
import { measureInChromium, type ServedFile } from "../harness/browser.ts";
import { compile } from "../harness/bundle.ts";
import { effort, standardDocuments, wantsTable } from "../harness/index.ts";
import { findBun, inBench } from "../harness/places.ts";
import { printComparison } from "../harness/report.ts";

function reportBun() {
  const bun = findBun();
  if (!bun) return console.log("Bun: skipped, not installed. `npm ci --prefix test/runtimes` installs it.\n");
  execFileSync(bun, [compile("children/in-bun"), ...process.argv.slice(2)], {
    stdio: "inherit",
    env: { ...process.env, DO_NOT_TRACK: "1" },
  });
}

async function reportChromium() {
  const documents = standardDocuments();
  const listing = documents.map(({ name, group }) => ({ name, group }));
  const files = documents.map(({ bytes }, index): ServedFile => [
    `/documents/${index}`,
    ["application/json", bytes],
  ]);
  const run = await measureInChromium(inBench("children/in-browser.ts"), { listing, effort }, files);
  if (!run) return console.log("Chromium: skipped, not installed.\n");
  for (const table of run.tables) printComparison({ ...table, title: `${run.engine}: ${table.title}` });
}

if (wantsTable("Bun")) reportBun();
if (wantsTable("Chromium")) await reportChromium();
