import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { replay } from "./replay.js";

describe("cases recorded from JSON::XS and JSON::PP", () => {
  const cases = readFileSync(new URL("json-xs/cases.ndjson", import.meta.url), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ quirk }) => quirk === undefined);

  it("has every case without a quirk", () => expect(cases).toHaveLength(2892));
  for (const recorded of cases) it(recorded.id, () => replay(recorded));
});
