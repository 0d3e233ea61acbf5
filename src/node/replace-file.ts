import { constants, type Stats } from "node:fs";
import { access, type FileHandle, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { withReason } from "../values/wording.js";
import type { FileDestination } from "./destination.js";
import { fileError } from "./file-error.js";

type Contents = Uint8Array | AsyncIterable<Uint8Array | string>;

/** Puts a system error in terms of the path that was given, and not of its draft. */
function restate(error: NodeJS.ErrnoException, path: string, reason: string | undefined): Error {
  const message = reason ? `${path}: ${reason}` : error.message.replace(error.path!, () => path);
  Object.assign(error, { message, path });
  return reason ? withReason(error, reason) : error;
}

/** A rename asks only the folder for permission, so the file has to be asked here. */
async function checkWritable(path: string, { mode }: Stats): Promise<void> {
  // The system would let root write it all the same.
  if ((mode & 0o222) === 0) {
    const reason = `the file is read-only (mode ${(mode & 0o777).toString(8).padStart(4, "0")})`;
    throw fileError(path, reason, { code: "EACCES", path });
  }
  await access(path, constants.W_OK).catch((error: NodeJS.ErrnoException) => {
    throw restate(error, path, error.code === "EACCES" ? "the file is read-only for this user" : undefined);
  });
}

function whyNoDraft({ code }: NodeJS.ErrnoException, { target, old }: FileDestination): string | undefined {
  if (code !== "EACCES" && code !== "EPERM" && code !== "EROFS") return undefined;
  const reason = `the folder ${dirname(target)} is not writable`;
  return old ? `${reason}, and the file is replaced by way of a new one beside it` : reason;
}

function whyNoRename({ code }: NodeJS.ErrnoException, { target }: FileDestination): string | undefined {
  if (code === "EBUSY") return "the file is a mount point or in use, so it cannot be replaced";
  if (code === "EPERM") return `this user may not replace the file in the folder ${dirname(target)}`;
  return undefined;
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

/**
 * Replaces a file whole or not at all: writes beside it, syncs, and renames. Keeps its mode, its owner and
 * symbolic links to it. Refuses a read-only file.
 */
export async function replaceFile(
  destination: FileDestination,
  contents: Contents,
  signal?: AbortSignal,
): Promise<void> {
  const { path, target, old } = destination;
  if (old) await checkWritable(path, old);
  const draft = join(dirname(target), `.jsonxs-${crypto.randomUUID()}.tmp`);
  const file = await open(draft, "wx", old ? 0o600 : 0o666).catch((error: Error) => {
    throw restate(error, path, whyNoDraft(error, destination));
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
    await rename(draft, target).catch((error: Error) => {
      throw restate(error, path, whyNoRename(error, destination));
    });
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await syncDirectory(dirname(target));
}
