// What a path that is about to be written names.
import type { Stats } from "node:fs";
import { readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type Location, toFilePath } from "./open.js";

/** A regular file, or the place for a new one. */
export interface FileDestination {
  readonly kind: "file";
  /** As it was given, for messages. */
  readonly path: string;
  /** The same without symbolic links. */
  readonly target: string;
  readonly old: Stats | undefined;
}

export type Destination =
  | FileDestination
  /** One of this process. */
  | { readonly kind: "descriptor"; readonly descriptor: number }
  /** A device, a pipe, a folder or a descriptor of another process. */
  | { readonly kind: "special" };

/** Linux lists descriptors by process and by thread, macOS and the BSDs in /dev/fd. */
const DESCRIPTOR = /^(?:\/dev|(\/proc\/\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/**
 * Follows symbolic links, even if the last leads to nothing yet. It stops at a descriptor, where `realpath` would
 * go on to the file that is open there.
 */
async function followLinks(path: string): Promise<string> {
  const folder = await realpath(dirname(path)).catch(ignoreMissing);
  if (folder === undefined || path.endsWith(sep)) return path;
  const place = join(folder, basename(path));
  if (DESCRIPTOR.test(place)) return place;
  const link = await readlink(place).catch(() => undefined);
  if (link === undefined) return place;
  // `join` would cancel a ".." against a name that may itself be a link.
  return followLinks(isAbsolute(link) ? link : folder + sep + link);
}

/** A path as it is, and a `file:` URL as a path. */
export function pathOf(location: Location): string {
  const place = toFilePath(location);
  return place instanceof URL ? fileURLToPath(place) : place;
}

export async function findDestination(path: string): Promise<Destination> {
  // This comes first because it rejects a loop of links.
  const old = await stat(path).catch(ignoreMissing);
  const target = await followLinks(path).catch((error: unknown) => {
    // Windows has no real path for a device or a pipe.
    if (old && !old.isFile()) return path;
    throw error;
  });
  const [, owner, descriptor] = DESCRIPTOR.exec(target) ?? [];
  if (descriptor === undefined) {
    return old && !old.isFile() ? { kind: "special" } : { kind: "file", path, target, old };
  }
  const isOwn = old && (owner === undefined || owner === (await realpath("/proc/self")));
  return isOwn ? { kind: "descriptor", descriptor: Number(descriptor) } : { kind: "special" };
}
