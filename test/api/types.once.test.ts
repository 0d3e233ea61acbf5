import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { OPTIONS } from "../../src/options/settings.js";

it("gives the published declarations the types that types/usage.ts expects", () => {
  const compiler = ["node_modules/typescript/bin/tsc", "--project", "test/api/types"];
  const { stdout, status } = spawnSync(process.execPath, compiler, { encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});

it("publishes a doc comment on every option, and lists each in the reference", () => {
  const declarations = readFileSync("dist/types/src/options/table.d.ts", "utf8");
  const reference = readFileSync("docs/options.md", "utf8");
  for (const name of Object.keys(OPTIONS)) {
    expect(declarations).toMatch(new RegExp(`\\*/\\s+${name}:`));
    expect(reference).toContain(`| \`${name}\``);
  }
});
