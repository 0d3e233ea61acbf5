import { constants } from "node:fs";
import { writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { ChunkDecoder, DecodeError } from "../decode/index.js";
import { encodeBytes } from "../encode/index.js";
import { resolveOptions, resolveEntryOptions } from "../options/resolve.js";
import type { DecodeOptions, EncodeOptions } from "../options/settings.js";
import { abortSignal } from "../options/specs.js";
import { readBatches, Records } from "../io/index.js";
import { findDestination, pathOf } from "./destination.js";
import { isWebAddress, type Location, nameOf, open, type OpenOptions } from "./open.js";
import { replaceFile } from "./replace-file.js";
import { writeDescriptor } from "./write-descriptor.js";

/** The options of `readJson`: those of decoding, and `signal`. */
export interface ReadJsonOptions extends DecodeOptions, Pick<OpenOptions, "signal"> {}

const READ_OPTIONS = { signal: abortSignal() };

/**
 * Decodes the one JSON document in a file or at a URL, inflating gzip. The text is never held whole, so it may
 * be longer than a string can be. The message of a `DecodeError` starts with the file's name.
 */
export async function readJson<Value = unknown>(
  location: Location,
  options: ReadJsonOptions = {},
): Promise<Value> {
  const { settings, own } = resolveEntryOptions(options, READ_OPTIONS);
  const records = new Records(new ChunkDecoder(settings, { format: "single" }));
  let value: unknown;
  try {
    for await (const batch of readBatches(await open(location, own), records)) [value] = batch;
  } catch (error) {
    if (error instanceof DecodeError) error.message = `${nameOf(location)}: ${error.message}`;
    throw error;
  }
  return value as Value;
}

async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  const destination = await findDestination(path);
  if (destination.kind === "file") return replaceFile(destination, bytes);
  if (destination.kind === "special")
    return writeFile(path, bytes, { flag: constants.O_WRONLY | constants.O_APPEND });
  await writeDescriptor(destination.descriptor, bytes).catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === "EBADF" ? "the descriptor is not open for writing" : error.message;
    throw Object.assign(error, { message: `${path}: ${reason}`, path });
  });
}

/**
 * Writes a value as UTF-8 JSON, and as gzip if the name ends in `.gz`. A file is replaced whole or not at all,
 * and keeps its mode; a read-only one is refused. A descriptor, device or pipe is written to, never replaced.
 */
export async function writeJson(path: string | URL, value: unknown, options?: EncodeOptions): Promise<void> {
  if (isWebAddress(path)) throw new TypeError(`expected a path or a file: URL, found ${nameOf(path)}`);
  const name = pathOf(path);
  const bytes = encodeBytes(value, resolveOptions(options));
  await writeBytes(name, /\.gz$/i.test(name) ? await promisify(gzip)(bytes) : bytes);
}
