// Writes recorded.json from the jq on the PATH: node test/cli/jq/record.js
// It adds -c to each line that sets no indentation, since our piped output is compact.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ENV, FILES, LINES } from "./lines.js";

const cwd = mkdtempSync(join(tmpdir(), "jq-table-"));
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
const answers = LINES.map(([args, input = ""]) => {
  const layout = args.includes("--tab") || args.includes("--indent") ? [] : ["-c"];
  const { status, stdout } = spawnSync("jq", [...layout, ...args], {
    cwd,
    input,
    env: { ...process.env, ...ENV },
    encoding: "utf8",
  });
  return [JSON.stringify([args, input]), { status, stdout }];
});
rmSync(cwd, { recursive: true });
const version = execFileSync("jq", ["--version"], { encoding: "utf8" }).trim();
const recorded = { version, answers: Object.fromEntries(answers) };
writeFileSync(new URL("recorded.json", import.meta.url), `${JSON.stringify(recorded, null, 2)}\n`);
