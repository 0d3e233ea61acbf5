import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import type { Layout } from "../../decode/index.js";
import { type FileDestination, findDestination, pathOf } from "../../node/destination.js";
import { isWebAddress } from "../../node/open.js";
import { replaceFile } from "../../node/replace-file.js";
import { compactLayout, prettyLayout } from "../../api/index.js";
import type { Chunk } from "../../values/input.js";
import { forEachInput, forEachUnopened } from "../input.js";
import { type Job, UsageError } from "../job.js";
import { rewritten } from "../rewrite.js";

type LayoutJob = Job<{ write?: boolean }>;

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

async function layOutInPlace(job: LayoutJob, layout: Layout): Promise<void> {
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
    await replace(destination, rewritten(job, input, layout), input.isGzip);
  });
}

async function layOut(job: LayoutJob, given: Layout): Promise<void> {
  const { flags, output } = job;
  const layout = { ...given, finalNewline: flags.finalNewline ?? true };
  if (flags.write) return layOutInPlace(job, layout);
  await forEachInput(job, async (input) => {
    for await (const piece of rewritten(job, input, layout)) {
      output.json(piece);
      await output.drained();
    }
  });
}

export const pretty = (job: LayoutJob): Promise<void> => layOut(job, prettyLayout(job.options));
export const minify = (job: LayoutJob): Promise<void> => layOut(job, compactLayout());
