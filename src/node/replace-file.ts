import type { Stats } from "node:fs";
import { type FileHandle, open, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";

type Contents = Uint8Array | AsyncIterable<Uint8Array | string>;

function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** Where a write to `path` would land, through symbolic links, even if the last one leads to nothing yet. */
async function followLinks(path: string): Promise<string> {
  const existing = await realpath(path).catch(ignoreMissing);
  if (existing !== undefined) return existing;
  const link = await readlink(path).catch(ignoreMissing);
  return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
}

async function copyAccess(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  // Only root may give a file away, but a member of the group may keep that.
  await file
    .chown(uid, gid)
    .catch(() => file.chown(-1, gid))
    .catch(() => {});
  await file.chmod(mode & 0o7777);
}

/** Makes a rename outlast a power cut, on systems that can sync a directory. */
async function syncDirectory(path: string): Promise<void> {
  const directory = await open(path).catch(() => undefined);
  await directory?.sync().catch(() => {});
  await directory?.close();
}

/** Replaces a file whole or not at all: writes beside it, syncs, and renames. Keeps its mode, owner and links to it. */
export async function replaceFile(path: string, contents: Contents, signal?: AbortSignal): Promise<void> {
  const old = await stat(path).catch(ignoreMissing);
  // A device or a pipe has no contents to keep, and a rename would remove it.
  if (old && !old.isFile()) return writeFile(path, contents, { signal });

  const target = await followLinks(path);
  const draft = join(dirname(target), `.jsonxs-${crypto.randomUUID()}.tmp`);
  const file = await open(draft, "wx", old ? 0o600 : 0o666).catch((error: Error) => {
    throw Object.assign(error, { message: error.message.replace(draft, () => path), path });
  });
  try {
    try {
      await writeFile(file, contents, { signal });
      if (old) await copyAccess(file, old);
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await syncDirectory(dirname(target));
}
