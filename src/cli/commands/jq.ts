import { Size } from "../../../assembly/shared/layout.js";
import { check, joinPieces } from "../../decode/index.js";
import { QueryError } from "../../query/shared/error.js";
import { jqStream } from "../../query/jq/jq.js";
import type { JqOptions } from "../../query/jq/options.js";
import type { Source } from "../../io/index.js";
import { compactLayout, raw } from "../../api/index.js";
import type { Chunk } from "../../values/input.js";
import { forEachInput, type Input } from "../input.js";
import { type Job, UsageError } from "../job.js";
import { rewritten } from "../rewrite.js";

interface JqFlags {
  /** Names and values in turn. */
  arg?: string[];
  argjson?: string[];
  nullInput?: boolean;
  slurp?: boolean;
  sorted?: boolean;
  compactOutput?: boolean;
  stream?: boolean;
  seq?: boolean;
}

function variables(flag: string, words: string[] = [], read: (text: string) => unknown): [string, unknown][] {
  if (words.length % 2 !== 0) throw new UsageError(`${flag} needs a name and a value`);
  return Array.from({ length: words.length / 2 }, (_, index) => {
    const [name, text] = words.slice(2 * index);
    try {
      return [name, read(text)];
    } catch (error) {
      throw new UsageError(`${flag} ${name}: ${(error as Error).message}`);
    }
  });
}

function jqOptions({ flags, settings }: Job<JqFlags>): JqOptions {
  const { ascii, backend, maxDepth, invalidUnicode, nonFinite } = settings;
  const args = [...variables("--arg", flags.arg, String), ...variables("--argjson", flags.argjson, raw)];
  return {
    ascii,
    backend,
    invalidUnicode,
    nonFinite,
    // Slurping adds a level.
    maxDepth: Math.min(flags.slurp ? maxDepth + 1 : maxDepth, Size.Depth),
    indent: settings.indent && !flags.compactOutput,
    indentLength: flags.indentLength,
    sorted: flags.sorted || settings.canonical,
    stream: flags.stream,
    args: Object.fromEntries(args),
  };
}

/** The records of an input, a line each. As for jq itself, a file may hold several unless a flag says otherwise. */
async function* linesOf(job: Job, input: Input): AsyncGenerator<Chunk, void> {
  const isOpenEnded = !job.flags.ndjson && job.flags.format === undefined;
  const reading = isOpenEnded ? job.withFormat("values") : job;
  let isEmpty = true;
  for await (const piece of rewritten(reading, input, compactLayout({ finalNewline: true }))) {
    isEmpty = false;
    yield piece;
  }
  if (isEmpty && isOpenEnded && !job.flags.path && job.flags.limit !== 0) check("", job.settings);
}

async function slurp(job: Job): Promise<string | undefined> {
  const pieces: Chunk[] = [];
  await forEachInput(job, async (input) => {
    for await (const piece of linesOf(job, input)) pieces.push(piece);
  });
  if (job.output.hasFailed) return undefined;
  const lines = Buffer.from(joinPieces(pieces)).toString();
  return `[${lines.slice(0, -1).replaceAll("\n", ",")}]`;
}

export async function runJq(job: Job<JqFlags>, program: string): Promise<void> {
  const { flags, output } = job;
  const options = { ...jqOptions(job), as: "string" } as const;
  const ending = flags.finalNewline === false ? "" : "\n";

  async function run(source: Source): Promise<void> {
    for await (const text of jqStream(source, program, options)) {
      if (flags.seq) output.text("\x1e");
      if (flags.rawOutput && text.startsWith('"')) output.text((JSON.parse(text) as string) + ending);
      else output.json(text + ending);
      if (output.isFull) await output.drained();
    }
  }

  // With no input only the program and its variables can be at fault.
  await run([]).catch((error: unknown) => {
    throw error instanceof QueryError || error instanceof TypeError ? new UsageError(error.message) : error;
  });
  if (flags.nullInput) return run("null");
  if (flags.slurp) return run((await slurp(job)) ?? []);
  return forEachInput(job, (input) => run(linesOf(job, input)));
}
