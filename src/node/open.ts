import { type FileHandle, open as openFile } from "node:fs/promises";
import { readChunks, type Reader, type Source } from "../io/index.js";
import { checkOptions } from "../options/check.js";
import { abortSignal } from "../options/specs.js";
import { ownProperty } from "../values/kinds.js";
import { download } from "./download.js";
import { gunzip } from "./gunzip.js";
import { fileError } from "./file-error.js";

/** A path, or a `file:`, `http:` or `https:` URL. */
export type Location = string | URL;

export interface OpenOptions {
  /** Stops reading, and closes the file or the connection. */
  signal?: AbortSignal | undefined;
}

export const OPEN_OPTIONS = { signal: abortSignal() };

/** The bytes at a location, as they are stored. */
export interface Stored {
  readonly source: Source;
  /** How many there are, if that is known. */
  readonly size: number | undefined;
}

const READ_SIZE = 0x10000;

export function isWebAddress(location: Location): boolean {
  return /^https?:\/\//i.test(String(location));
}

/** A location on disk in the form that `node:fs` takes. */
export function toFilePath(location: Location): string | URL {
  return typeof location === "string" && /^file:\/\//i.test(location) ? new URL(location) : location;
}

/** A location for a message. A URL loses its password and its query, which often holds a token. */
export function nameOf(location: Location): string {
  const name = String(location);
  return isWebAddress(name) ? name.replace(/(?<=^[^/]*\/\/)[^/]*@|[?#].*/gs, "") : name;
}

async function sizeOf(file: FileHandle, path: Location): Promise<number | undefined> {
  const stats = await file.stat();
  if (!stats.isDirectory()) return stats.isFile() ? stats.size : undefined;
  throw fileError(String(path), "is a directory", { code: "EISDIR", path });
}

export async function openStored(location: Location, signal?: AbortSignal): Promise<Stored> {
  signal?.throwIfAborted();
  if (isWebAddress(location)) return download(location, nameOf(location), signal);
  const file = await openFile(toFilePath(location));
  try {
    const size = await sizeOf(file, location);
    return { source: file.createReadStream({ highWaterMark: READ_SIZE }), size };
  } catch (error) {
    await file.close();
    throw error;
  }
}

/**
 * Opens a file or a URL as a source of bytes, inflated if they are gzip. Rejects if the file cannot be opened,
 * or with the `status` of an HTTP error. Reading to the end or leaving the loop closes it.
 *
 * @example
 * for await (const event of decodeStream(await open("events.ndjson.gz"))) console.log(event);
 */
export async function open(location: Location, options?: OpenOptions): Promise<Reader<Uint8Array>> {
  // Other names are passed over, so that one object can serve both `open` and `decodeStream`.
  const { signal } = checkOptions({ signal: ownProperty(options ?? {}, "signal") }, OPEN_OPTIONS);
  const { source } = await openStored(location, signal);
  return readChunks(source, signal, gunzip) as Reader<Uint8Array>;
}
