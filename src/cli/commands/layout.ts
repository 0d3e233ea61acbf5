import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import type { Layout } from "../../decode/text-tools.js";
import { isWebAddress } from "../../node/open.js";
import { replaceFile } from "../../node/replace-file.js";
import { compactLayout, prettyLayout } from "../../text.js";
import type { Chunk } from "../../values/input.js";
import { forEachInput, type Input } from "../input.js";
import { type Job, UsageError } from "../job.js";
import { rewritten } from "../rewrite.js";

type LayoutJob = Job<{ write?: boolean }>;

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Replaces the file, as gzip if it was. An interrupt first removes the unfinished copy. */
async function replace(input: Input, pieces: AsyncIterable<Chunk>): Promise<void> {
  const interruption = new AbortController();
  const { signal } = interruption;
  const interrupt = (name: string): void => interruption.abort(name);
  for (const name of INTERRUPTS) process.on(name, interrupt);
  try {
    // A failure in the pipeline reaches its reader.
    const contents = input.isGzip ? pipeline(Readable.from(pieces), createGzip(), () => {}) : pieces;
    await replaceFile(input.file, contents, signal);
  } finally {
    for (const name of INTERRUPTS) process.off(name, interrupt);
    if (signal.aborted) process.kill(process.pid, signal.reason as string);
  }
}

async function layOut(job: LayoutJob, layout: Layout): Promise<void> {
  const { flags, files, output } = job;
  if (flags.write && files.some((file) => file === "-" || isWebAddress(file))) {
    throw new UsageError("--write needs files, not standard input or a URL");
  }
  await forEachInput(job, async (input) => {
    const pieces = rewritten(job, input, { ...layout, finalNewline: flags.finalNewline ?? true });
    if (flags.write) return replace(input, pieces);
    for await (const piece of pieces) {
      output.json(piece);
      await output.drained();
    }
  });
}

export const pretty = (job: LayoutJob): Promise<void> => layOut(job, prettyLayout(job.options));
export const minify = (job: LayoutJob): Promise<void> => layOut(job, compactLayout());
