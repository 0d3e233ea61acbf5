// Records test/released from a built checkout: node test/released/recorder/record.js CHECKOUT
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readSurface } from "./surface.js";

const RELEASE = "6619f9f";
const CONFIG = {
  test: {
    exclude: ["**/node_modules/**", "**/surface.once.test.ts"],
    server: { deps: { external: ["/dist/"] } },
    testTimeout: 60_000,
    maxWorkers: 1,
  },
};

/** A project in which `jsonxs`, the command and the tests' support are the checkout's, and the cases are ours. */
function makeProject(project, checkout, cases) {
  cpSync(cases, join(project, "test/released"), { recursive: true });
  cpSync(join(checkout, "test/support"), join(project, "test/support"), { recursive: true });
  mkdirSync(join(project, "node_modules"));
  symlinkSync(checkout, join(project, "node_modules/jsonxs"));
  for (const path of ["dist", "node_modules/vitest"]) symlinkSync(join(checkout, path), join(project, path));
  writeFileSync(join(project, "vitest.config.mjs"), `export default ${JSON.stringify(CONFIG)};`);
}

if (process.argv.length !== 3) throw new Error(`expected the path of a built checkout of ${RELEASE}`);
const checkout = resolve(process.argv[2]);
const commit = execFileSync("git", ["-C", checkout, "rev-parse", "HEAD"], { encoding: "utf8" });
if (!commit.startsWith(RELEASE)) throw new Error(`expected a checkout of ${RELEASE}, found ${commit}`);

const cases = fileURLToPath(new URL("..", import.meta.url));
const project = mkdtempSync(join(tmpdir(), "jsonxs-released-"));
const run = (tool, args, options) =>
  execFileSync(join(checkout, "node_modules/.bin", tool), args, { stdio: "inherit", ...options });
try {
  makeProject(project, checkout, cases);
  const outputs = ["recorded", "stored"].map((name) => [
    join(project, "test/released", name),
    join(cases, name),
  ]);
  for (const [made] of outputs) mkdirSync(made, { recursive: true });
  run("vitest", ["run"], { cwd: project, env: { ...process.env, JSONXS_RECORD_RELEASE: "1" } });
  for (const [made, kept] of outputs) cpSync(made, kept, { recursive: true });
  writeFileSync(join(cases, "recorded/surface.json"), JSON.stringify(await readSurface(checkout), null, 2));
  run("prettier", ["--write", "--log-level", "warn", "recorded"], { cwd: cases });
} finally {
  rmSync(project, { recursive: true, force: true });
}
