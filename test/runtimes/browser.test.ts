import { expect, it } from "vitest";
import { ALLOWS_WASM, FORBIDS_WASM, useSite } from "./support/browser.js";
import { coreReport, STREAMS_REPORT } from "./support/expected.js";

const open = useSite("page");

it.each([
  ["no policy", "wasm", undefined],
  ["a policy that allows WebAssembly", "wasm", ALLOWS_WASM],
  ["a policy that forbids WebAssembly", "js", FORBIDS_WASM],
])("Chromium under %s runs the %s backend", async (_, backend, policy) => {
  const page = await open(policy);
  expect(await page.evaluate(() => globalThis.core)).toEqual(coreReport(backend));
  expect(await page.evaluate(() => globalThis.streams)).toEqual(STREAMS_REPORT);
});
