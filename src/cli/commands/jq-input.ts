// What the jq subcommand reads: its records, its program and the values of its variables.
import { compactLayout, raw } from "../../api/index.js";
import { check } from "../../decode/index.js";
import { LineSplitter, readChunks } from "../../io/index.js";
import type { Settings } from "../../options/settings.js";
import { batchRecords } from "../../query/jq/batches.js";
import type { LineNumbers } from "../../query/jq/line-numbers.js";
import { JqRecords } from "../../query/jq/records.js";
import type { Chunk } from "../../values/input.js";
import { isNamedAs } from "../input/file-names.js";
import { Input } from "../input/input.js";
import { Job, UsageError } from "../job.js";
import { rewritten } from "../output/lay-out-input.js";
import { JSON_FOLLOWS, type JqFlags, NO_FLAG, TEXT_FOLLOWS } from "./jq-flags.js";

function checkSize(size: number, maxSize: number): void {
  if (maxSize > 0 && size > maxSize) throw new Error(`found more than the ${maxSize} bytes of --max-size`);
}

export async function wholeText(input: Input, maxSize = 0): Promise<string> {
  const bytes = await input.whole(maxSize);
  checkSize(bytes.length, maxSize);
  return Buffer.from(bytes).toString();
}

/** Each line of text as a line of JSON. `maxSize` binds each line. */
async function* rawLinesOf(input: Input, maxSize: number): AsyncGenerator<string, void> {
  const splitter = new LineSplitter((length) => checkSize(length, maxSize));
  function* asJson(lines: string[]): Generator<string, void> {
    const tooLong = maxSize > 0 ? lines.findIndex((line) => Buffer.byteLength(line) > maxSize) : -1;
    yield (tooLong < 0 ? lines : lines.slice(0, tooLong)).map((line) => `${JSON.stringify(line)}\n`).join("");
    if (tooLong >= 0) checkSize(Infinity, maxSize);
  }
  for await (const chunk of input.chunks()) yield* asJson(splitter.take(chunk));
  const last = splitter.end();
  if (last !== "") yield* asJson([last]);
}

/** `--seq` takes plain JSON too. A sequence may have lost the start of its first record. */
const isSequence = async (input: Input): Promise<boolean> =>
  /^(\xef\xbb\xbf)?\s*\x1e|\n\x1e/.test((await input.peek()).toString("latin1"));

/** The records of an input, a line each. As for jq itself, a file may hold several unless a flag says otherwise. */
async function* jsonLinesOf(
  job: Job<JqFlags>,
  input: Input,
  mayBeEmpty: boolean,
): AsyncGenerator<Chunk, void> {
  const { flags } = job;
  const isOpenEnded = !flags.ndjson && flags.format === undefined;
  const isSeq = isOpenEnded && flags.seq === true && (await isSequence(input));
  const keepGoing = isSeq || (flags.survivesErrors === true && job.canRecover);
  input.forgivesRecords = isSeq;
  const format = isOpenEnded ? (isSeq ? "seq" : "values") : flags.format;
  // Comments are as welcome as in any other query, though here a file may hold several documents.
  const isDocument = !isSeq && !isNamedAs("ndjson", input.file) && !job.settings.json5;
  const relaxed = flags.relaxed ?? ((isOpenEnded && isDocument) || undefined);
  const reading = new Job(
    [input.file],
    { ...flags, keepGoing, format, relaxed },
    job.output,
  ).acceptingComments();
  let isEmpty = true;
  for await (const piece of rewritten(reading, input, compactLayout({ finalNewline: true }))) {
    isEmpty = false;
    yield piece;
  }
  if (isEmpty && !mayBeEmpty && !flags.seq && isOpenEnded && !flags.path && flags.limit !== 0)
    check("", job.settings);
}

/** Passes on lines of JSON, and notes the line of the input at which each came. */
async function* numbered(
  pieces: AsyncIterable<Chunk>,
  lineNumbers: LineNumbers,
): AsyncGenerator<Chunk, void> {
  for await (const piece of pieces) {
    lineNumbers.add(Buffer.from(piece).toString("latin1").split("\n").length - 1);
    yield piece;
  }
}

/** The records of an input in batches. `settings` hold jq's limits. */
export async function* batchesOf(
  job: Job<JqFlags>,
  input: Input,
  settings: Settings,
  program: string,
  mayBeEmpty: boolean,
  lineNumbers?: LineNumbers,
): AsyncGenerator<string[]> {
  const { rawInput, limit = Infinity } = job.flags;
  const pieces = rawInput ? rawLinesOf(input, job.settings.maxSize) : jsonLinesOf(job, input, mayBeEmpty);
  const lines = readChunks(lineNumbers ? numbered(pieces, lineNumbers) : pieces);
  try {
    yield* batchRecords(lines, new JqRecords(settings, "values", program), rawInput ? limit : Infinity);
  } finally {
    // A read of an input that has paused ends only when that is closed.
    await input.close();
    await lines.return();
  }
}

async function readFile<Result>(
  job: Job,
  file: string,
  role: string,
  read: (input: Input) => Promise<Result>,
): Promise<Result> {
  const input = new Input(file, job.output);
  try {
    await input.open();
    return await read(input);
  } catch (error) {
    input.fail(error);
    throw new UsageError(`${role} cannot be read`);
  } finally {
    await input.close();
  }
}

function parseJson(text: string, role: string): unknown {
  try {
    return raw(text);
  } catch (error) {
    throw new UsageError(`${role}: ${(error as Error).message}`);
  }
}

/** Sorts the operands into the program, the files, and the values after `--args` or `--jsonargs`. */
export async function readOperands(
  job: Job<JqFlags>,
  first: string | undefined,
): Promise<{ program: string; files: string[]; positional: unknown[] }> {
  const words: string[] = [];
  const positional: unknown[] = [];
  let mode: string | undefined;
  for (const operand of first === undefined ? [] : [first, ...(job.namesNoFile ? [] : job.files)]) {
    const word = operand.startsWith(NO_FLAG) ? operand.slice(NO_FLAG.length) : operand;
    if (operand === TEXT_FOLLOWS || operand === JSON_FOLLOWS) mode = operand;
    else if (mode === undefined || words.length === 0) words.push(word);
    else positional.push(mode === TEXT_FOLLOWS ? word : parseJson(word, "--jsonargs"));
  }
  const { stdin, stdout } = job.output.host;
  if (words.length === 0 && (job.flags.fromFile || (stdin.isTTY && stdout.isTTY)))
    throw new UsageError("missing required argument 'program'");
  const [given = ".", ...files] = words;
  const program = job.flags.fromFile ? await readFile(job, given, "the program", wholeText) : given;
  return { program, files, positional };
}

async function slurpFile(job: Job, input: Input): Promise<unknown> {
  const pieces: Uint8Array[] = [];
  for await (const piece of jsonLinesOf(new Job([input.file], {}, job.output), input, true))
    pieces.push(Buffer.from(piece));
  return raw(`[${Buffer.concat(pieces).toString().trimEnd().replaceAll("\n", ",")}]`);
}

/** As in jq, the first value for a name counts, and a later one is not even read. */
export async function readVariables(job: Job<JqFlags>): Promise<Map<string, unknown>> {
  const readers = {
    "--arg": (text: string) => text,
    "--argjson": parseJson,
    "--slurpfile": (file: string, role: string) =>
      readFile(job, file, role, (input) => slurpFile(job, input)),
    "--rawfile": (file: string, role: string) => readFile(job, file, role, wholeText),
  };
  const variables = new Map<string, unknown>();
  const words = job.flags.variables ?? [];
  for (let at = 0; at < words.length; at += 2) {
    const [flag, name] = words[at];
    if (words[at + 1]?.[0] !== flag) throw new UsageError(`${flag} needs a name and a value`);
    if (!variables.has(name)) variables.set(name, await readers[flag](words[at + 1][1], `${flag} ${name}`));
  }
  return variables;
}
