// Records one release's cases from a built checkout of it: node test/released/recorder/record.js CHECKOUT
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { RELEASES } from "../releases.js";
import { readSurface } from "./surface.js";

/** A project in which `jsonxs`, the command and the tests' support are the checkout's, and the cases are ours. */
function makeProject(project, checkout, contract, folder) {
  cpSync(contract, join(project, "test/released"), { recursive: true });
  cpSync(join(checkout, "test/support"), join(project, "test/support"), { recursive: true });
  mkdirSync(join(project, "node_modules"));
  symlinkSync(checkout, join(project, "node_modules/jsonxs"));
  for (const path of ["dist", "src", "node_modules/vitest"])
    symlinkSync(join(checkout, path), join(project, path));

  const cases = join("test/released", folder);
  const test = {
    include: [`${cases}/*.test.ts`],
    exclude: ["**/surface.once.test.ts"],
    server: { deps: { external: ["/dist/"] } },
    testTimeout: 60_000,
    maxWorkers: 1,
  };
  const types = { extends: "./test/released/types/tsconfig.json", include: [`${cases}/types/*.ts`] };
  writeFileSync(join(project, "vitest.config.mjs"), `export default ${JSON.stringify({ test })};`);
  writeFileSync(join(project, "types.json"), JSON.stringify(types));
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
  return join(project, cases);
}

const known = RELEASES.map(({ commit }) => commit).join(" or ");
if (process.argv.length !== 3) throw new Error(`expected the path of a built checkout of ${known}`);
const checkout = resolve(process.argv[2]);
const head = execFileSync("git", ["-C", checkout, "rev-parse", "HEAD"], { encoding: "utf8" });
const release = RELEASES.find(({ commit }) => head.startsWith(commit));
if (!release) throw new Error(`expected a checkout of ${known}, found ${head}`);

const contract = fileURLToPath(new URL("..", import.meta.url));
const kept = join(contract, release.folder);
const project = mkdtempSync(join(tmpdir(), "jsonxs-released-"));
const run = (tool, args, cwd) =>
  execFileSync(join(checkout, "node_modules/.bin", tool), args, {
    cwd,
    stdio: "inherit",
    env: { ...process.env, JSONXS_RECORD_RELEASE: "1", JSONXS_SPAWN: "1" },
  });
try {
  const made = makeProject(project, checkout, contract, release.folder);
  mkdirSync(join(made, "recorded"), { recursive: true });
  run("tsc", ["--project", "types.json"], project);
  run("vitest", ["run"], project);
  writeFileSync(join(made, "recorded/surface.json"), JSON.stringify(await readSurface(checkout), null, 2));
  for (const output of ["recorded", "stored"]) {
    if (existsSync(join(made, output))) cpSync(join(made, output), join(kept, output), { recursive: true });
  }
  run("prettier", ["--write", "--log-level", "warn", "recorded"], kept);
} finally {
  rmSync(project, { recursive: true, force: true });
}
