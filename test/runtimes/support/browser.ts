// Drives the installed Chromium and Firefox. A missing browser is a failure, never a skipped test.
import { join } from "node:path";
import { launch } from "puppeteer-core";
import { preview } from "vite";
import { beforeAll, expect, inject, onTestFinished } from "vitest";
import { chromiumOptions, findProgram } from "../../../scripts/find-program.ts";
import { inCheckout, run } from "./commands.js";

/** Content-Security-Policies. Neither allows `eval` or anything inline. */
export const FORBIDS_WASM = "default-src 'self'";
export const ALLOWS_WASM = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const chromium = chromiumOptions();
const LAUNCH_OPTIONS = {
  // Its sandbox does not start as root, which is who runs CI in a container.
  Chromium: chromium && { ...chromium, args: [...chromium.args, "--no-sandbox"] },
  Firefox: {
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? findProgram(["firefox-esr", "firefox"]),
  },
};

export const BROWSERS = Object.keys(LAUNCH_OPTIONS);

export function launchBrowser(name) {
  if (!LAUNCH_OPTIONS[name]?.executablePath)
    throw new Error(`${name} was not found: install it, or set ${name.toUpperCase()} to its path`);
  return launch({ ...LAUNCH_OPTIONS[name], defaultViewport: { width: 1280, height: 800 } });
}

/** Builds a folder of the project with Vite, and gives its path. */
export function useBuild(folder) {
  const root = join(inject("project"), folder);
  beforeAll(async () => {
    await run(inCheckout("node_modules/.bin/vite"), ["build"], { cwd: root });
  });
  return root;
}

/**
 * Gives a function that opens the site built in `root`, on an origin of its own. That gives the `page`, and in
 * `fetched` the paths that the server was asked for, by the page and by its workers.
 */
export function useBrowser(name, root) {
  let browser;
  let page;
  beforeAll(async () => {
    browser = await launchBrowser(name);
    // One tab serves every test, since Firefox is slow to open one. The tab that it starts with has no focus.
    page = await browser.newPage();
    return () => browser.close();
  });

  return async (policy) => {
    const headers = policy ? { "content-security-policy": policy } : {};
    const server = await preview({
      root,
      logLevel: "error",
      preview: { host: "127.0.0.1", port: 0, headers },
    });
    const fetched = [];
    server.httpServer.prependListener("request", ({ url }) => fetched.push(url));
    const errors = [];
    // Firefox logs the refused attempt to compile as an error, though nothing is thrown to the page.
    const isRefusal = ({ message }) =>
      policy === FORBIDS_WASM && /^Content-Security-Policy: .* blocked WebAssembly/.test(message);
    page.on("pageerror", (error) => isRefusal(error) || errors.push(error));
    onTestFinished(async () => {
      page.off("pageerror");
      await server.close();
      expect(errors).toEqual([]);
    });
    await page.goto(server.resolvedUrls.local[0]);
    return { page, fetched };
  };
}
