// The layouts that are made token by token: with sorted keys, with comments, and of an edited document.
import { compactLayout, prettyLayout } from "../../api/index.js";
import { check, type Layout, UTF8 } from "../../decode/index.js";
import { findSeparatorAfterComment, skipBlanks } from "../../values/tokens.js";
import { findBreak } from "../../edit/internal.js";
import type { Settings } from "../../options/settings.js";
import { decodeText } from "../convert/encodings.js";
import type { Input } from "../input/input.js";
import type { Job } from "../job.js";
import { reflow } from "./token-layout.js";
import { rewritten } from "./lay-out-input.js";
import { asUtf8 } from "./edit-records.js";
import { asText, type Style, styleOf } from "./layout-style.js";

/** The scanner checks and chooses the records, and gives a line of strict JSON for each. */
export async function* sorted(job: Job, input: Input, given: Style): AsyncGenerator<string, void> {
  const style = { ...given, finalNewline: given.finalNewline || job.hasRecords };
  let rest = "";
  for await (const piece of asText(rewritten(job, input, compactLayout({ finalNewline: true })))) {
    const lines = piece.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    yield lines.map((line) => reflow(line, style)).join("");
  }
}

/** Checked UTF-8 as text in which only a line break ends a comment. */
function textOf(bytes: Uint8Array, { json5, invalidUnicode }: Settings): string {
  let text = decodeText(bytes, UTF8, invalidUnicode === "replace");
  if (!json5) return text;
  for (let at; (at = findSeparatorAfterComment(text)) >= 0;)
    text = `${text.slice(0, at)}\n${text.slice(at + 1)}`;
  return text;
}

export async function* withComments(
  { settings }: Job,
  input: Input,
  style: Style,
): AsyncGenerator<string, void> {
  const bytes = await input.whole(settings.maxSize);
  check(bytes, settings);
  yield reflow(textOf(asUtf8(bytes, input.recent.encoding), settings), style);
}

/** A document's first indented line shows its step. One that has none stays on its line. */
function ownLayout(text: string): [layout: Layout, space?: string] {
  const step = /\n([ \t]+)\S/.exec(text.slice(skipBlanks(text, 0)))?.[1];
  if (step !== undefined) return [prettyLayout({ indentLength: step.length }), step];
  return [{ ...compactLayout(), spaceAfter: /^[^:]*: /.test(text) }];
}

const LONE_FEED = /(?<!\r)\n/;

/** An edited document or record under `--indent`, `--tab` or `--sort-keys`. */
export function restyled(job: Job, bytes: Uint8Array): Uint8Array {
  const { space, indent } = job.options;
  const text = textOf(bytes, job.settings);
  const [layout, step] = space === undefined && !indent ? ownLayout(text) : [prettyLayout(job.options)];
  const style = styleOf(job, layout);
  const result = reflow(text, { ...style, step: step ?? style.step, finalNewline: /[\r\n]$/.test(text) });
  // Where the text has no LF on its own, each one in the result is layout, and none is data.
  const newline = LONE_FEED.test(text) ? undefined : findBreak(text, 0);
  return Buffer.from(newline ? result.split(LONE_FEED).join(newline) : result);
}
