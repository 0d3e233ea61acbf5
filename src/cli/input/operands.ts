// Documents that a subcommand needs before it can start: a schema, a patch, the two sides of a comparison.
import { ChunkDecoder, decode } from "../../decode/index.js";
import { readBatches, Records } from "../../io/index.js";
import { changeSettings, DEFAULT_SETTINGS, type Settings } from "../../options/settings.js";
import { isNamedAs, syntaxByName } from "./file-names.js";
import { Input } from "./input.js";
import { type Job, UsageError } from "../job.js";

/** The flags that accept more syntax apply to a schema or a patch too. The limits on the data do not. */
export function syntaxSettings({
  relaxed,
  json5,
  loose,
  allowBarekey,
  allowSinglequote,
}: Settings): Settings {
  return changeSettings(DEFAULT_SETTINGS, {
    relaxed,
    json5,
    loose,
    allowBarekey,
    allowSinglequote,
    allowBignum: true,
  });
}

async function readLines(input: Input, settings: Settings): Promise<unknown[]> {
  const batches: unknown[][] = [];
  const records = new Records(new ChunkDecoder(settings, { format: "ndjson" }));
  for await (const batch of readBatches(input.chunks(), records)) batches.push(batch);
  return batches.flat();
}

/** NDJSON gives an array. @throws {UsageError} If the file cannot be read or decoded. The message calls it `role`. */
export async function readOperand(
  job: Job,
  file: string,
  role: string,
  settings: Settings,
): Promise<unknown> {
  const input = new Input(file, job.output);
  try {
    await input.open();
    const { json5 = settings.json5, relaxed = settings.relaxed } = syntaxByName([file], job.flags);
    const reading = changeSettings(settings, { json5, relaxed });
    if (isNamedAs("ndjson", file) && !(await input.isOneDocument(reading)))
      return await readLines(input, reading);
    return decode(await input.whole(settings.maxSize), reading);
  } catch (error) {
    input.fail(error);
    throw new UsageError(`${role} cannot be read`);
  } finally {
    await input.close();
  }
}
