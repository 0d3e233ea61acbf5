import { ChunkChecker, ChunkDecoder, type DecodeError } from "../../decode/index.js";
import { changeSettings } from "../../options/settings.js";
import type { Draft, JsonSchema, Violation } from "../../schema/index.js";
import { readBatches, Records } from "../../io/index.js";
import { splitPointer } from "../../values/pointer.js";
import { forEachInput, type Input } from "../input/input.js";
import { type Job, UsageError } from "../job.js";
import { asData, locateIn, readLocated } from "../input/records.js";

interface SchemaFlags {
  schema?: string;
  reference?: string;
  draft?: Draft;
  formats?: boolean;
  strict?: boolean;
}

async function checkSyntax(job: Job, input: Input): Promise<void> {
  const { format, canRecover, limit, settings } = job;
  // Only values can be counted.
  const Decoder = limit === undefined ? ChunkChecker : ChunkDecoder;
  const report = canRecover ? (error: DecodeError): void => input.fail(error) : undefined;
  const records = new Records(new Decoder(settings, { format, recover: canRecover }), limit, report);
  for await (const _ of readBatches(input.chunks(), records));
}

/** An `if` also holds when the member that it asks about is missing, so that is the fault to name first. */
const isConditional = ({ schemaPath = "" }: Violation): boolean => /\/(?:then|else)\//.test(schemaPath);

/** The closest errors in place of their `anyOf` or `oneOf`, and once each, though several keywords may agree. */
function whatToFix(errors: readonly Violation[]): Violation[] {
  const leaves = errors.flatMap((error) => error.closest ?? error);
  leaves.sort((a, b) => Number(isConditional(a)) - Number(isConditional(b)));
  return [...new Map(leaves.map((leaf) => [JSON.stringify([leaf.path, leaf.message]), leaf])).values()];
}

async function checkAgainst(schema: JsonSchema, job: Job, input: Input): Promise<void> {
  const settings = changeSettings(job.settings, { allowBignum: true });
  for await (const batch of readLocated(job, input, settings, job.canRecover)) {
    for (const { value, start } of batch) {
      const result = schema.validate(asData(value), { greedy: true, invalidUnicode: "keep" });
      if (result.valid) continue;
      const errors = whatToFix(result.errors);
      const paths = errors.map(({ path }) => splitPointer(path));
      const faults = locateIn(input, start, paths, settings).map((place, at) => ({ ...errors[at], place }));
      for (const { place, path, message } of faults.sort((a, b) => a.place.offset - b.place.offset)) {
        input.failAt(place, path === "" ? message : `${message}, at ${path}`);
      }
    }
  }
}

export async function validate(job: Job<SchemaFlags>): Promise<void> {
  const { schema: file, reference, draft, formats, strict } = job.flags;
  const options = { reference, draft, formats, strict };
  if (file === undefined) {
    const stray = Object.entries(options).find(([, value]) => value !== undefined);
    if (stray) throw new UsageError(`--${stray[0]} needs --schema`);
    return forEachInput(job, (input) => checkSyntax(job, input));
  }
  const schema = await (await import("../input/schema-files.js")).loadSchema(job, file, options);
  return forEachInput(job, (input) => checkAgainst(schema, job, input));
}
