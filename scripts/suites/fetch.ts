import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";

export interface Suite {
  origin: string;
  commit: string;
  /** The files to take, as patterns of `.gitignore`. */
  files: string[];
  /** Where the origin's folders or files go in ours, if not in the same place. */
  moves?: Record<string, string>;
  /** Changes the files in `folder` into those that the tests read. */
  finish?(folder: string): void;
}

export const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) =>
      join(entry.parentPath, entry.name)
        .slice(folder.length + 1)
        .replaceAll("\\", "/"),
    )
    .sort();

/** Downloads only the files that are wanted: some origins hold hundreds of megabytes. */
function checkOut({ origin, commit, files }: Suite, clone: string): void {
  // A git hook sets these to the project's own repository.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const git = (...args: string[]) => execFileSync("git", args, { cwd: clone, env, stdio: "pipe" });
  mkdirSync(clone);
  git("init");
  git("remote", "add", "origin", origin);
  git("sparse-checkout", "set", "--no-cone", ...files);
  git("fetch", "--depth=1", "--filter=blob:none", "origin", commit);
  // Line ends are part of the cases.
  git("-c", "core.autocrlf=false", "-c", "core.eol=lf", "checkout", commit);
  rmSync(join(clone, ".git"), { recursive: true });
}

/** Makes `folder` whole or not at all, so one that exists needs no second look. */
export function fetchSuite(suite: Suite, folder: string): string {
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  const [clone, arranged] = [join(scratch, "clone"), join(scratch, "arranged")];
  try {
    checkOut(suite, clone);
    const files = filesIn(clone);
    if (files.length === 0) throw new Error(`${suite.commit} has none of ${suite.files.join(", ")}`);
    for (const file of files) {
      const [from, to] = Object.entries(suite.moves ?? {}).find(([start]) => file.startsWith(start)) ?? [
        "",
        "",
      ];
      cpSync(join(clone, file), join(arranged, to + file.slice(from.length)));
    }
    suite.finish?.(arranged);
    renameSync(arranged, folder);
    return folder;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
