import { existsSync } from "node:fs";
import { check, decode, DecodeError } from "../../decode/index.js";
import { mergePatch, type Operation, patch, PatchError, remove, set } from "../../edit/index.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { trustedRawJson } from "../../values/raw-json.js";
import { skipSpace } from "../../values/tokens.js";
import { deliver } from "../output/destination.js";
import { checkPointer, type Job, UsageError } from "../job.js";
import { readOperand, syntaxSettings } from "../input/operands.js";
import { describeError } from "../terminal/reasons.js";
import { spliced } from "../output/edit-records.js";

/** For what is to be put into a document, whose numbers keep their digits. */
function changesSettings({ settings, exactSettings: { keepNumberText } }: Job): Settings {
  const { nonFinite, invalidUnicode } = settings;
  return changeSettings(syntaxSettings(settings), { keepNumberText, nonFinite, invalidUnicode });
}

function decodeOperand(job: Job, text: string, role: string, advice = ""): unknown {
  try {
    return decode(text, changesSettings(job));
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new UsageError(`${role} is not JSON: ${advice || describeError(error)}`);
  }
}

async function editEach(
  job: Job,
  edit: (text: Uint8Array, options: Job["options"]) => Uint8Array,
): Promise<void> {
  const { indent, tab, sortKeys } = job.flags;
  const restyle =
    indent !== undefined || tab || sortKeys
      ? (await import("../output/sorted-or-commented.js")).restyled
      : undefined;
  const change = (text: Uint8Array): Uint8Array => {
    const edited = edit(text, job.options);
    return restyle?.(job, edited) ?? edited;
  };
  const changePiped = (text: Uint8Array): Uint8Array => {
    // An empty file is one to be filled, but an empty pipe is what a failed command leaves.
    if (skipSpace(text, 0) === text.length) check(text, job.settings);
    return change(text);
  };
  job.fillsEmptyFiles = true;
  return deliver(job, (input) => {
    if (indent || tab) job.refuseToIndentLines();
    return spliced(job, input, input.file === "-" ? changePiped : change);
  });
}

export async function runSet(given: Job, path: string, json: string): Promise<void> {
  checkPointer(path);
  const job = given.acceptingComments();
  // Most often the shell has taken a string's quotes.
  const advice = /^\s*["[{]/.test(json)
    ? ""
    : `write a string with its quotes, as in '${JSON.stringify(json)}'`;
  const value = decodeOperand(job, json, "the value", advice);
  return editEach(job, (text, options) => set(text, path, value, options));
}

export async function runRemove(job: Job, path: string): Promise<void> {
  checkPointer(path);
  if (path === "") throw new UsageError("the whole document cannot be removed");
  return editEach(job.acceptingComments(), (text, options) => remove(text, path, options));
}

async function readPatch(job: Job, source: string): Promise<unknown> {
  if (/^\s*[[{]/.test(source) && !existsSync(source)) return decodeOperand(job, source, "the patch");
  if (source === "-" && job.files.includes("-")) {
    throw new UsageError("the patch and the document cannot both be standard input");
  }
  return readOperand(job, source, "the patch", changesSettings(job));
}

/** Tries the patch before any input is read, so that a malformed one is bad usage. */
function checkOperations(changes: unknown, { options }: Job): asserts changes is Operation[] {
  if (!Array.isArray(changes)) {
    throw new UsageError("a JSON Patch is an array of operations (--merge takes an object of changes)");
  }
  try {
    patch(null, changes, options);
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    if (error.code === "INVALID_OPERATION" || error.code === "INVALID_POINTER")
      throw new UsageError(error.message);
  }
}

export async function runPatch(given: Job<{ merge?: boolean }>, source: string): Promise<void> {
  const job = given.acceptingComments();
  const changes = await readPatch(job, source);
  if (job.flags.merge) {
    // A string here was written as one, whatever it holds.
    const value = typeof changes === "string" ? trustedRawJson(JSON.stringify(changes)) : changes;
    return editEach(job, (text, options) => mergePatch(text, value, options));
  }
  checkOperations(changes, job);
  return editEach(job, (text, options) => patch(text, changes, options));
}
