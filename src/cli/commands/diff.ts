import { diff, mergeDiff, PatchError } from "../../edit/index.js";
import { type Job, UsageError } from "../job.js";
import { readOperand } from "../input/operands.js";
import { Status } from "../output/output.js";
import { resultPrinter } from "../output/printer.js";
import { asData } from "../input/records.js";

function mergeChanges(job: Job, before: unknown, after: unknown): unknown {
  try {
    return mergeDiff(asData(before), asData(after), job.options);
  } catch (error) {
    // Status 1 would say that a patch was printed.
    throw error instanceof PatchError ? new UsageError(error.message) : error;
  }
}

export async function runDiff(given: Job<{ merge?: boolean }>, from: string, to: string): Promise<void> {
  if (from === "-" && to === "-") throw new UsageError("only one of the documents can be standard input");
  const job = given.acceptingComments();
  // Decoded one by one, so that a fault is shown in its own file.
  const before = await readOperand(job, from, "the first document", job.exactSettings);
  const after = await readOperand(job, to, "the second document", job.exactSettings);
  // These also decide the status under --merge: an empty merge patch may be a change, and a full one none.
  const operations = diff(asData(before), asData(after), job.options);
  resultPrinter(job)(job.flags.merge ? mergeChanges(job, before, after) : operations);
  if (operations.length > 0) job.output.host.exitCode = Status.Differs;
}
