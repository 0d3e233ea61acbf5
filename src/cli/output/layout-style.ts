// The layout that the flags ask for, and the part of it that the scanner cannot write itself: tabs.
import type { Layout } from "../../decode/index.js";
import { indentStep, widenIndent } from "../../values/gap.js";
import type { Chunk } from "../../values/input.js";
import type { Input } from "../input/input.js";
import type { Job } from "../job.js";
import { rewritten } from "./lay-out-input.js";

export interface Style extends Layout {
  /** What indents a level. */
  readonly step: string;
  readonly sortsKeys: boolean;
}

export function styleOf({ flags, settings }: Job, layout: Layout): Style {
  const { sortKeys: sortsKeys = false, finalNewline = true } = flags;
  const step = indentStep({ indentLength: layout.indentLength, space: settings.space });
  return { ...layout, finalNewline, step, sortsKeys };
}

export async function* asText(pieces: AsyncIterable<Chunk>): AsyncGenerator<string, void> {
  const utf8 = new TextDecoder();
  for await (const piece of pieces)
    yield typeof piece === "string" ? piece : utf8.decode(piece, { stream: true });
}

export async function* withTabs(job: Job, input: Input, style: Style): AsyncGenerator<string, void> {
  // A piece may end within the indentation, which then goes on in the next.
  let lead = "";
  for await (const piece of asText(rewritten(job, input, { ...style, indentLength: 1 }))) {
    const text = lead + piece;
    yield widenIndent(text, style.step).slice(lead.length);
    lead = text.trimEnd().length <= text.lastIndexOf("\n") ? "\n" : "";
  }
}
