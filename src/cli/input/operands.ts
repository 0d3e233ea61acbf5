// Documents that a subcommand needs before it can start: a schema, a patch, the two sides of a comparison.
import { decode } from "../../decode/index.js";
import { changeSettings, DEFAULT_SETTINGS, type Settings } from "../../options/settings.js";
import { Input } from "./input.js";
import { impliesJson5, type Job, UsageError } from "../job.js";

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

/** @throws {UsageError} If the file cannot be read or decoded. The message calls it `role`. */
export async function readOperand(
  job: Job,
  file: string,
  role: string,
  settings: Settings,
): Promise<unknown> {
  const input = new Input(file, job.output);
  try {
    await input.open();
    const json5 = settings.json5 || impliesJson5(job.flags, file);
    return decode(await input.whole(settings.maxSize), changeSettings(settings, { json5 }));
  } catch (error) {
    input.fail(error);
    throw new UsageError(`${role} cannot be read`);
  } finally {
    await input.close();
  }
}
