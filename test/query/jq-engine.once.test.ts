import { expect, it, onTestFinished, vi } from "vitest";
import { jq } from "jsonxs/jq";

it("leaves the process's exit code unset", async () => {
  await jq(null, ".");
  expect(process.exitCode).toBeUndefined();
});

it("leaves Uint8Array as it found it", async () => {
  await jq(null, ".");
  expect(String(Uint8Array.fromBase64)).toMatch(/^undefined$|native code/);
});

it("holds a document that needs more than 256 MB", async () => {
  expect(await jq(`[${"{},".repeat(1_000_000)}{}]`, "length")).toEqual([1_000_001]);
});

it("says so where there is no WebAssembly", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  await expect(jq(null, ".")).rejects.toThrow(/jq needs WebAssembly/);
});
