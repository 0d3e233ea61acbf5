import { expect, it } from "vitest";
import { jq } from "jsonxs/jq";

it("halts more often than an instance has file descriptors", async () => {
  for (let run = 0; run < 4200; run++) expect(await jq("1 2", "., halt")).toEqual([1]);
});
