// Where the new contents of each input go: to standard output, in place of the file, or into a comparison.
import { forEachInput } from "../input/input.js";
import type { Job } from "../job.js";
import type { Contents } from "./in-place.js";

/** Compares digests, so that neither text is held. */
async function checkEach(job: Job, contentsOf: Contents): Promise<void> {
  const { createHash } = await import("node:crypto");
  await forEachInput(job, async (input) => {
    const [before, after] = [createHash("sha256"), createHash("sha256")];
    input.onChunk = (chunk) => before.update(chunk);
    for await (const piece of contentsOf(input)) after.update(piece);
    if (!before.digest().equals(after.digest())) job.output.fail(input.name, "the layout would change");
  });
}

/** `commentAdvice` ends the notice that `--write` has dropped comments. */
export async function deliver(job: Job, contentsOf: Contents, commentAdvice = ""): Promise<void> {
  const { flags, output } = job;
  if (flags.write) return (await import("./in-place.js")).replaceEach(job, contentsOf, commentAdvice);
  if (flags.check) return checkEach(job, contentsOf);
  await forEachInput(job, async (input) => {
    for await (const piece of contentsOf(input)) {
      output.json(piece);
      await output.drained();
    }
  });
}
