import { expect, it } from "vitest";
import { jq } from "jsonxs/jq";

it("leaves the process's exit code unset", async () => {
  await jq(null, ".");
  expect(process.exitCode).toBeUndefined();
});
