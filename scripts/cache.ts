import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMPS = "build/stamps";
/** Every step depends on the versions of its tools. */
const TOOLS = "package-lock.json";

function filesAt(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

function hashOf(paths: string[]): string {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesAt)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

/**
 * Runs `make`, unless the files and folders of `inputs` and `outputs` are as its last run left them.
 * `outputs` is a function, since a step may not know its files before it has run.
 */
export async function whenChanged(
  step: string,
  { inputs, outputs }: { inputs: string[]; outputs: () => string[] },
  make: () => void | Promise<void>,
): Promise<void> {
  const stampFile = join(STAMPS, step);
  const inputHash = hashOf([TOOLS, ...inputs]);
  const stamp = () => `${inputHash} ${hashOf(outputs())}\n`;
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp()) return;
  await make();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stampFile, stamp());
}
