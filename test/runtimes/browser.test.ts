import { describe, expect, it } from "vitest";
import { ALLOWS_WASM, BROWSERS, FORBIDS_WASM, useBrowser, useBuild } from "./support/browser.js";
import { coreReport, FEATURES_REPORT, STREAMS_REPORT } from "./support/expected.js";

const site = useBuild("page");

describe.each(BROWSERS)("%s", (name) => {
  const open = useBrowser(name, site);

  it("runs the wasm backend under no policy", async () => {
    const { page } = await open();
    expect(await page.evaluate(() => globalThis.core)).toEqual(coreReport("wasm"));
  });

  it("runs it, and every portable entry, under a policy that allows WebAssembly", async () => {
    const { page } = await open(ALLOWS_WASM);
    expect(await page.evaluate(() => globalThis.core)).toEqual(coreReport("wasm"));
    expect(await page.evaluate(() => globalThis.exerciseFeatures())).toEqual(FEATURES_REPORT);
  });

  it("runs the js backend under a policy that forbids WebAssembly", async () => {
    const { page } = await open(FORBIDS_WASM);
    expect(await page.evaluate(() => globalThis.core)).toEqual(coreReport("js"));
    expect(await page.evaluate(() => globalThis.exerciseStreams())).toEqual(STREAMS_REPORT);
  });
});
