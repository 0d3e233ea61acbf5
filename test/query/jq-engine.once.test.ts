import { execFileSync } from "node:child_process";
import { expect, it, onTestFinished, vi } from "vitest";
import { jq } from "jsonxs/jq";

it("leaves the process's exit code unset", async () => {
  await jq(null, ".");
  expect(process.exitCode).toBeUndefined();
});

it("loads with 2 GB where Uint8Array cannot be changed", () => {
  const program = `Object.freeze(Uint8Array);
    const { jq } = await import("jsonxs/jq");
    console.log(...(await jq("[" + "{},".repeat(1e6) + "{}]", "length")));`;
  const output = execFileSync(process.execPath, ["--input-type=module"], {
    input: program,
    encoding: "utf8",
  });
  expect(output).toContain("1000001");
});

it("holds a document that needs more than 256 MB", async () => {
  expect(await jq(`[${"{},".repeat(1_000_000)}{}]`, "length")).toEqual([1_000_001]);
});

it("says so where there is no WebAssembly", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  await expect(jq(null, ".")).rejects.toThrow(/jq needs WebAssembly/);
});
