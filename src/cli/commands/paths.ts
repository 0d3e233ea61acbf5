import type { Located } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { paths as listPaths } from "../../table/paths.js";
import { compareStrings } from "../../values/order.js";
import { formatPointer, stepIndex } from "../../values/pointer.js";
import { forEachInput, type Input } from "../input/input.js";
import type { Job } from "../job.js";
import { resultSettings } from "../output/printer.js";
import { asData, locateIn, readLocated } from "../input/records.js";
import { escapeControls } from "../../values/printable.js";

const isIntegerKey = (step: unknown): boolean => typeof step === "string" && stepIndex(step) >= 0;

/** A record's leaves in the order of its text, from which JavaScript departs for integer-like keys. */
function leavesOf(input: Input, { value, start }: Located, settings: Settings): unknown[][] {
  const rows: unknown[][] = listPaths(asData(value), { invalidUnicode: "keep" });
  if (!rows.some((row) => row.some((step, at) => at < row.length - 1 && isIntegerKey(step)))) return rows;
  const paths = rows.map((row) => row.slice(0, -1).map(String));
  return locateIn(input, start, paths, settings)
    .map(({ offset }, at) => ({ offset, row: rows[at] }))
    .sort((a, b) => a.offset - b.offset)
    .map(({ row }) => row);
}

/** The paths of two leaves differ before either ends, in two keys or in two indices. */
function byPath(left: unknown[], right: unknown[]): number {
  const at = left.findIndex((step, index) => step !== right[index]);
  const [a, b] = [left[at], right[at]];
  return typeof a === "string" ? compareStrings(a, b as string) : Number(a) - Number(b);
}

export function paths(given: Job): Promise<void> {
  const job = given.acceptingComments();
  const { output } = job;
  const encoding = changeSettings(resultSettings(job.settings), { indent: false });
  return forEachInput(job, async (input) => {
    const { exactSettings } = job;
    let count = 0;
    for await (const batch of readLocated(job, input, exactSettings)) {
      for (const record of batch) {
        const prefix = job.hasRecords ? `/${count++}` : "";
        const rows = leavesOf(input, record, exactSettings);
        if (job.flags.sortKeys) rows.sort(byPath);
        for (const row of rows) {
          const leaf = encodeText(row.pop(), encoding);
          // A tab or a newline in a key would break the columns.
          output.text(`${prefix}${escapeControls(formatPointer(row as string[]))}\t`);
          output.json(`${leaf}\n`);
          if (output.isFull) await output.drained();
        }
      }
    }
  });
}
