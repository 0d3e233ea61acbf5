// An input laid out anew, by the fastest way that the flags allow.
import { Framing } from "../../../assembly/shared/scanner.js";
import {
  ChunkRewriter,
  collectOutput,
  finishScan,
  joinPieces,
  type Layout,
  refusesKeys,
  rewritePlan,
  Scan,
  withScan,
} from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { readBatches, Records } from "../../io/index.js";
import { ENCODE_OPTIONS } from "../../options/table.js";
import { changeSettings } from "../../options/settings.js";
import type { Chunk } from "../../values/input.js";
import { holdBack, indentedRecordEnds, lineEnds } from "./hold-back.js";
import type { Input } from "../input/input.js";
import type { Job } from "../job.js";
import { resultSettings } from "./printer.js";
import { readLocated, readValues, rereading } from "../input/records.js";

/** Builds nothing, so a document may be larger than memory. */
function rewriteWhole(job: Job, input: Input, layout: Layout): AsyncGenerator<Uint8Array, void> {
  const rewriter = new ChunkRewriter(job.settings, { format: job.format, layout });
  return readBatches(input.chunks(), new Records(rewriter)) as AsyncGenerator<Uint8Array, void>;
}

/** Decodes to choose and check the records, and rewrites the text of each. */
async function* rewriteRecords(job: Job, input: Input, layout: Layout): AsyncGenerator<Chunk, void> {
  const settings = changeSettings(rereading(job.settings), { duplicateKeys: "last" });
  for await (const batch of readLocated(job, input, job.settings)) {
    const pieces: Chunk[] = [];
    for (const { start } of batch) {
      withScan(
        new Scan(settings, rewritePlan(Framing.Prefix, layout, input.recent.from(start.offset))),
        (scan) => {
          collectOutput(scan, layout, pieces);
          finishScan(scan);
        },
      );
    }
    yield joinPieces(pieces);
  }
}

/** NaN and the infinities become `null`, as in a rewrite. */
async function* encodeRecords(job: Job, input: Input, layout: Layout): AsyncGenerator<Chunk, void> {
  const settings = changeSettings(resultSettings(job.settings), { ...layout, nonFinite: "null" });
  for await (const batch of readValues(job, input)) {
    yield batch.map((value) => encodeText(value, settings)).join("");
  }
}

/** The name of a flag that a mere rewrite cannot follow, if one is given. */
export function flagThatChangesValues({ flags, settings }: Job): string | undefined {
  if (settings.duplicateKeys === "first") return "duplicateKeys";
  if (settings.protoKeys === "drop") return "protoKeys";
  return Object.entries(flags).find(
    ([name, value]) => Object.hasOwn(ENCODE_OPTIONS, name) && value !== false,
  )?.[0];
}

/** The input's records as strict JSON, in pieces. Each record of many ends in a newline. */
export function rewritten(job: Job, input: Input, given: Layout): AsyncGenerator<Chunk, void> {
  const { flags, settings } = job;
  const layout = { ...given, finalNewline: given.finalNewline || job.hasRecords };
  if (flagThatChangesValues(job)) return encodeRecords(job, input, layout);
  if (flags.path || flags.keepGoing || flags.limit !== undefined || refusesKeys(settings)) {
    return rewriteRecords(job, input, layout);
  }
  const recordEnds = layout.indent ? indentedRecordEnds() : lineEnds;
  return holdBack(rewriteWhole(job, input, layout), job.hasRecords ? recordEnds : undefined);
}
