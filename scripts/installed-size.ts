// Prints the size of the files in node_modules after installing the packed package. Fails above the limit.
//   npx tsx scripts/installed-size.ts [a project that has installed it already]
import { execSync } from "node:child_process";
import { lstatSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const LIMIT_MB = 9;

function install(): string {
  const project = mkdtempSync(join(tmpdir(), "jsonxs-installed-"));
  process.on("exit", () => rmSync(project, { recursive: true }));
  const checkout = fileURLToPath(new URL("..", import.meta.url));
  execSync(`npm pack --silent --pack-destination "${project}"`, { cwd: checkout });
  const [tarball] = readdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  execSync(`npm install --prefer-offline --no-audit --no-fund ./${tarball}`, { cwd: project });
  return project;
}

const folder = join(process.argv[2] ?? install(), "node_modules");
const sizes: Record<string, number> = { total: 0 };
for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
  const stats = lstatSync(join(folder, path));
  if (!stats.isFile() || path.startsWith(".")) continue;
  const name = path.split(sep, path.startsWith("@") ? 2 : 1).join("/");
  for (const row of [name, "total"]) sizes[row] = (sizes[row] ?? 0) + stats.size / 1e6;
}

const rows = Object.entries(sizes).sort(([, a], [, b]) => b - a);
console.table(Object.fromEntries(rows.map(([name, size]) => [name, { MB: Number(size.toFixed(2)) }])));
if (sizes.total > LIMIT_MB) {
  console.error(`node_modules is over its limit of ${LIMIT_MB} MB`);
  process.exitCode = 1;
}
