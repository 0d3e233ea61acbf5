import { join } from "node:path";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { beforeAll, expect, inject, onTestFinished } from "vitest";
import { chromiumOptions } from "../../../scripts/find-program.ts";
import { inCheckout, run } from "./commands.js";

/** Content-Security-Policies. Neither allows `eval` or anything inline. */
export const FORBIDS_WASM = "default-src 'self'";
export const ALLOWS_WASM = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

export function launchChromium() {
  const options = chromiumOptions();
  if (!options) throw new Error("Chromium was not found: install it, or set CHROMIUM to its path");
  return chromium.launch(options);
}

/** Builds a folder of the project with Vite's default settings. Gives a function that opens it in Chromium. */
export function useSite(folder) {
  const root = join(inject("project"), folder);
  let browser;
  beforeAll(async () => {
    await run(inCheckout("node_modules/.bin/vite"), ["build"], { cwd: root });
    browser = await launchChromium();
    return () => browser.close();
  });

  return async (policy) => {
    const headers = policy ? { "content-security-policy": policy } : {};
    const server = await preview({
      root,
      logLevel: "error",
      preview: { host: "127.0.0.1", port: 0, headers },
    });
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      await server.close();
      expect(errors).toEqual([]);
    });
    await page.goto(server.resolvedUrls.local[0]);
    return page;
  };
}
