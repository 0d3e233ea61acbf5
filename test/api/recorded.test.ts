import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { describeShared } from "../support/shared.js";
import { replay } from "./replay.js";

describeShared("cases recorded from JSON::XS and JSON::PP", "suites/json-xs/cases.ndjson", (path) => {
  const cases = readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ quirk }) => quirk === undefined);

  it("has every case without a quirk", () => expect(cases).toHaveLength(2892));
  for (const recorded of cases) it(recorded.id, () => replay(recorded));
});
