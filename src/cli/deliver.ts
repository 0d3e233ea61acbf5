// Where the new contents of each input go: to standard output or, under `--write`, in place of the file.
import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { type FileDestination, findDestination, pathOf } from "../node/destination.js";
import { isWebAddress } from "../node/open.js";
import { replaceFile } from "../node/replace-file.js";
import type { Chunk } from "../values/input.js";
import { forEachInput, forEachUnopened, type Input } from "./input.js";
import { type Job, UsageError } from "./job.js";

type Contents = (input: Input) => AsyncIterable<Chunk>;

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Reads nothing until it is read itself, which it never is if the file is refused. */
async function* compressed(pieces: AsyncIterable<Chunk>): AsyncGenerator<Uint8Array, void> {
  // A failure in the pipeline reaches its reader.
  yield* pipeline(Readable.from(pieces), createGzip(), () => {});
}

/** Replaces the file, as gzip if it was. An interrupt first removes the unfinished copy. */
async function replace(file: FileDestination, pieces: AsyncIterable<Chunk>, isGzip: boolean): Promise<void> {
  const interruption = new AbortController();
  const { signal } = interruption;
  const interrupt = (name: string): void => interruption.abort(name);
  for (const name of INTERRUPTS) process.on(name, interrupt);
  try {
    await replaceFile(file, isGzip ? compressed(pieces) : pieces, signal);
  } finally {
    for (const name of INTERRUPTS) process.off(name, interrupt);
    if (signal.aborted) process.kill(process.pid, signal.reason as string);
  }
}

async function replaceEach(job: Job, contentsOf: Contents): Promise<void> {
  if (job.files.some((file) => file === "-" || isWebAddress(file))) {
    throw new UsageError("--write needs files, not standard input or a URL");
  }
  await forEachUnopened(job, async (input) => {
    // Opening a pipe would wait for its writer, and use up what that sends.
    const destination = await findDestination(pathOf(input.file));
    if (destination.kind !== "file") {
      throw new Error("--write needs a regular file, not a folder, descriptor, device or pipe");
    }
    await input.open();
    await replace(destination, contentsOf(input), input.isGzip);
  });
}

export async function deliver(job: Job, contentsOf: Contents): Promise<void> {
  const { flags, output } = job;
  if (flags.write) return replaceEach(job, contentsOf);
  await forEachInput(job, async (input) => {
    for await (const piece of contentsOf(input)) {
      output.json(piece);
      await output.drained();
    }
  });
}
