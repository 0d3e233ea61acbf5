import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { afterAll, expect, it } from "vitest";
import { portray } from "./portray.js";

/** Set only by the recorder, which runs a copy of this folder on a released commit. */
export const IS_RECORDING = process.env.JSONXS_RECORD_RELEASE === "1";

/** The name of a later release's recording starts with its folder, as in `3697a00/edit`. */
const recordingFile = (name) => new URL(`${dirname(name)}/recorded/${basename(name)}.json`, import.meta.url);
export const readRecording = (name) => JSON.parse(readFileSync(recordingFile(name), "utf8"));

async function outcomeOf(program) {
  let result;
  try {
    result = program();
  } catch (error) {
    return `throws ${portray(error)}`;
  }
  if (!(result instanceof Promise)) return portray(result);
  return result.then(
    (value) => `resolves ${portray(value)}`,
    (error) => `rejects ${portray(error)}`,
  );
}

/** Makes a test of each named program: it must give, or throw, what it did at the release. */
export function pin(recording, programs) {
  const outcomes = IS_RECORDING ? {} : readRecording(recording);
  if (IS_RECORDING)
    afterAll(() => writeFileSync(recordingFile(recording), JSON.stringify(outcomes, null, 2)));

  for (const [name, program] of Object.entries(programs)) {
    it(name, async () => {
      const outcome = await outcomeOf(program);
      if (IS_RECORDING) outcomes[name] = outcome;
      else expect(outcome).toBe(outcomes[name]);
    });
  }
  it("has lost no recorded case", () => expect(Object.keys(programs)).toEqual(Object.keys(outcomes)));
}
