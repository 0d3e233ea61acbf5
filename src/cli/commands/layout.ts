import type { Layout } from "../../decode/index.js";
import { compactLayout, prettyLayout } from "../../api/index.js";
import type { Chunk } from "../../values/input.js";
import { deliver } from "../output/destination.js";
import { flagOf } from "./shared-flags.js";
import type { Input } from "../input/input.js";
import { type Job, UsageError } from "../job.js";
import { flagThatChangesValues, rewritten } from "../output/lay-out-input.js";
import { type Style, styleOf, withTabs } from "../output/layout-style.js";

type Writer = (job: Job, input: Input, style: Style) => AsyncIterable<Chunk>;

function checkKeepsComments(job: Job): void {
  if (job.hasRecords) throw new UsageError("--keep-comments needs one document in each file, not records");
  const others = (["limit", "allowPartial", "allowTags"] as const).find(
    (name) => (job.flags[name] ?? false) !== false,
  );
  const name = flagThatChangesValues(job) ?? others;
  if (name === undefined) return;
  const advice = name === "canonical" ? " (use --sort-keys)" : "";
  throw new UsageError(`--keep-comments cannot be used with ${flagOf(name)}${advice}`);
}

async function writerFor({ flags }: Job, { indent, step, sortsKeys }: Style): Promise<Writer> {
  if (flags.keepComments) return (await import("../output/sorted-or-commented.js")).withComments;
  if (sortsKeys) return (await import("../output/sorted-or-commented.js")).sorted;
  return indent && step.includes("\t") ? withTabs : rewritten;
}

async function layOut(given: Job, layout: Layout): Promise<void> {
  if (given.flags.keepComments) checkKeepsComments(given);
  const job = given.flags.keepComments ? given.acceptingComments() : given;
  const style = styleOf(job, layout);
  const write = await writerFor(job, style);
  const contentsOf = (input: Input): AsyncIterable<Chunk> => {
    if (job.flags.keepComments) checkKeepsComments(job);
    if (style.indent) job.refuseToIndentLines();
    return write(job, input, style);
  };
  return deliver(job, contentsOf, " (--keep-comments keeps them)");
}

export const pretty = (job: Job): Promise<void> => layOut(job, prettyLayout(job.options));

/** Of the layout flags it heeds only `--indent N` and `--tab`. */
export function minify(job: Job): Promise<void> {
  const { space } = job.options;
  return layOut(job, space === undefined ? compactLayout() : prettyLayout({ space }));
}
