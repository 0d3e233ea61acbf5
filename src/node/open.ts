import { type FileHandle, open as openFile } from "node:fs/promises";
import { readChunks, type Reader, type Source } from "../io/index.js";
import { checkOptions } from "../options/check.js";
import { OPTIONS } from "../options/settings.js";
import { abortSignal } from "../options/specs.js";
import { JQ_STREAM_OPTIONS } from "../query/jq/options.js";
import { DECODE_STREAM_OPTIONS } from "../stream/options.js";
import { download } from "./download.js";
import { gunzip } from "./gunzip.js";
import { fileError } from "./file-error.js";
import { cannotDivide, openPart, PART_OPTION } from "./part.js";

/** A path, or a `file:`, `http:` or `https:` URL. */
export type Location = string | URL;

export interface OpenOptions {
  /** Stops reading, and closes the file or the connection. */
  signal?: AbortSignal | undefined;
  /**
   * Gives only the whole lines that begin in one of `count` equal byte ranges, counted from 0. Every line is in
   * exactly one part. Refused for gzip, UTF-16, UTF-32, an `http:` or `https:` URL and a pipe.
   */
  part?: readonly [index: number, count: number] | undefined;
}

const OPEN_OPTIONS = { signal: abortSignal(), part: PART_OPTION };

/** Passed over, so that one object can serve both `open` and what reads from it. */
const READERS_OPTIONS = { ...OPTIONS, ...DECODE_STREAM_OPTIONS, ...JQ_STREAM_OPTIONS };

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
  // As a callback of `map`, this is given an index.
  const given = typeof options === "object" && options !== null && !Array.isArray(options) ? options : {};
  const { signal, part } = checkOptions(given, OPEN_OPTIONS, READERS_OPTIONS);
  signal?.throwIfAborted();
  if (part && isWebAddress(location)) throw cannotDivide(nameOf(location), "a URL");
  const source = part
    ? await openPart(toFilePath(location), nameOf(location), part, signal)
    : (await openStored(location, signal)).source;
  return readChunks(source, signal, gunzip) as Reader<Uint8Array>;
}
