import type { Layout } from "../../decode/index.js";
import { compactLayout, prettyLayout } from "../../api/index.js";
import { indentStep, widenIndent } from "../../values/gap.js";
import type { Chunk } from "../../values/input.js";
import { deliver } from "../deliver.js";
import type { Input } from "../input.js";
import type { Job } from "../job.js";
import type { Style } from "../reflow.js";
import { rewritten } from "../rewrite.js";

async function* asText(pieces: AsyncIterable<Chunk>): AsyncGenerator<string, void> {
  const utf8 = new TextDecoder();
  for await (const piece of pieces)
    yield typeof piece === "string" ? piece : utf8.decode(piece, { stream: true });
}

/** The scanner indents with spaces only. A piece may end within the indentation. */
async function* withTabs(job: Job, input: Input, style: Style): AsyncGenerator<string, void> {
  let lead = "";
  for await (const piece of asText(rewritten(job, input, { ...style, indentLength: 1 }))) {
    const text = lead + piece;
    yield widenIndent(text, style.step).slice(lead.length);
    lead = text.trimEnd().length <= text.lastIndexOf("\n") ? "\n" : "";
  }
}

/** The scanner checks and chooses the records, and gives a line of strict JSON for each. */
async function* sorted(job: Job, input: Input, given: Style): AsyncGenerator<string, void> {
  const { reflow } = await import("../reflow.js");
  const style = { ...given, finalNewline: given.finalNewline || job.hasRecords };
  let rest = "";
  for await (const piece of asText(rewritten(job, input, compactLayout({ finalNewline: true })))) {
    const lines = piece.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield lines.map((line) => reflow(line, style)).join("");
  }
}

function layOut(job: Job, layout: Layout): Promise<void> {
  const { sortKeys: sortsKeys = false, finalNewline = true } = job.flags;
  const step = indentStep({ indentLength: layout.indentLength, space: job.settings.space });
  const style = { ...layout, finalNewline, step, sortsKeys };
  const contentsOf = sortsKeys ? sorted : style.indent && step.includes("\t") ? withTabs : rewritten;
  return deliver(job, (input) => contentsOf(job, input, style));
}

export const pretty = (job: Job): Promise<void> => layOut(job, prettyLayout(job.options));

/** Of the layout flags it heeds only `--indent N` and `--tab`. */
export function minify(job: Job): Promise<void> {
  const { space } = job.options;
  return layOut(job, space === undefined ? compactLayout() : prettyLayout({ space }));
}
