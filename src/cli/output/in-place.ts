// `--write`: the new contents of each file, in its place.
import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { allowsComments } from "../../edit/internal.js";
import { type FileDestination, findDestination, pathOf } from "../../node/destination.js";
import { isWebAddress } from "../../node/open.js";
import { replaceFile } from "../../node/replace-file.js";
import type { Chunk } from "../../values/input.js";
import { escapeControls } from "../../values/printable.js";
import { CommentCounter } from "../input/comment-counter.js";
import { forEachUnopened, type Input, openFor } from "../input/input.js";
import { type Job, UsageError } from "../job.js";

/** What is to take the place of an input. */
export type Contents = (input: Input) => AsyncIterable<Chunk>;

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

async function* counted(pieces: AsyncIterable<Chunk>, counter: CommentCounter): AsyncGenerator<Chunk, void> {
  for await (const piece of pieces) {
    const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
    counter.add(bytes);
    yield bytes;
  }
}

export async function replaceEach(job: Job, contentsOf: Contents, commentAdvice: string): Promise<void> {
  if (job.files.some((file) => file === "-" || isWebAddress(file))) {
    throw new UsageError("--write needs files, not standard input or a URL");
  }
  await forEachUnopened(job, async (input) => {
    // Opening a pipe would wait for its writer, and use up what that sends.
    const destination = await findDestination(pathOf(input.file));
    if (destination.kind !== "file") {
      throw new Error("--write needs a regular file, not a folder, descriptor, device or pipe");
    }
    await openFor(job, input);
    if (!allowsComments(job.settings)) return replace(destination, contentsOf(input), input.isGzip);
    const [before, after] = [new CommentCounter(), new CommentCounter()];
    input.onChunk = (chunk) => before.add(chunk, input.recent.encoding);
    const lost = (): number => before.count - after.count;
    const loss = (): string => `${lost()} comment${lost() > 1 ? "s" : ""}`;
    const { relaxed, acceptsComments } = job.flags;
    // Only the name `.jsonc` let the comments in, and that is no leave to drop them.
    const mustKeep = !relaxed && !acceptsComments && !job.settings.json5;
    async function* contents(): AsyncGenerator<Chunk, void> {
      yield* counted(contentsOf(input), after);
      if (mustKeep && lost() > 0)
        throw new Error(`--write would drop ${loss()}: pass --keep-comments, or --relaxed to go ahead`);
    }
    await replace(destination, contents(), input.isGzip);
    if (lost() > 0) job.output.note(`${escapeControls(input.name)}: dropped ${loss()}${commentAdvice}`);
  });
}
