import type { Layout } from "../../decode/index.js";
import { compactLayout, prettyLayout } from "../../api/index.js";
import { deliver } from "../deliver.js";
import type { Job } from "../job.js";
import { rewritten } from "../rewrite.js";

function layOut(job: Job, given: Layout): Promise<void> {
  const layout = { ...given, finalNewline: job.flags.finalNewline ?? true };
  return deliver(job, (input) => rewritten(job, input, layout));
}

export const pretty = (job: Job): Promise<void> => layOut(job, prettyLayout(job.options));
export const minify = (job: Job): Promise<void> => layOut(job, compactLayout());
