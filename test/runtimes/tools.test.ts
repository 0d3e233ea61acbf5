// The package in the tools that people run it with, each with its default settings.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, inject, it, onTestFinished } from "vitest";
import { entries } from "../../scripts/entries.ts";
import { launchBrowser } from "./support/browser.js";
import { installed, OLDEST_NODE, run, tool } from "./support/commands.js";
import { coreReport, FEATURES_REPORT } from "./support/expected.js";

const project = inject("project");
const specifiers = entries.map(({ specifier }) => specifier);

it.each(["node", "jsdom"])("Jest 29 requires the package in its %s environment", async (environment) => {
  const cwd = join(project, "jest");
  const entryPoints = ["core.js", "features.js", "streams.js"].map((name) => join(project, name));
  await build({ entryPoints, format: "cjs", outdir: cwd });
  const EXPECTED = JSON.stringify({ core: coreReport("wasm"), features: FEATURES_REPORT, specifiers });
  const args = [tool("jest"), "--env", environment, "--json", "--cacheDirectory", join(cwd, "cache")];
  const { numPassedTests } = JSON.parse(await run(process.execPath, args, { cwd, env: { EXPECTED } }));
  expect(numPassedTests).toBe(environment === "node" ? 7 : 6);
});

it.each(["node16", "commonjs"])("TypeScript 5 compiles to CommonJS with module %s", async (module) => {
  const cwd = join(project, `typescript-${module}`);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  const lines = [
    ...specifiers.map((specifier, index) => `export * as entry${index} from "${specifier}";`),
    'import { raw, toJson } from "jsonxs";',
    'import { pick } from "jsonxs/pointer";',
    "// @ts-expect-error: the types are not `any`",
    "export const misuse = () => pick();",
    'console.log(toJson([raw("1.10"), pick("[7]", ["/0"])]));',
  ];
  writeFileSync(join(cwd, "main.ts"), lines.join("\n"));
  const flags = ["--strict", "--module", module, "--target", "es2022"];
  await run(process.execPath, [installed("typescript-5/bin/tsc"), ...flags, "main.ts"], { cwd });
  for (const nodeFlags of [[], ["--no-experimental-require-module"]])
    expect(await run(OLDEST_NODE, [...nodeFlags, "main.js"], { cwd })).toBe("[1.10,[7]]\n");
});

it("Next 15 builds middleware, which runs WebAssembly", async () => {
  const cwd = join(project, "next");
  mkdirSync(join(cwd, "node_modules"));
  for (const name of ["next", "react", "react-dom"])
    symlinkSync(installed(name), join(cwd, "node_modules", name));
  expect(await run(process.execPath, [tool("next"), "build"], { cwd })).toContain("Compiled successfully");
  const answer = await run(process.execPath, ["request.cjs"], { cwd, env: { NODE_ENV: "production" } });
  expect(JSON.parse(answer)).toEqual({ runtime: "string", core: coreReport("wasm") });
});

describe("jsonxs/jq, bundled into one file by esbuild,", () => {
  async function bundle(options) {
    const entryPoints = [join(project, "print-jq.js")];
    const { outputFiles, warnings } = await build({ entryPoints, bundle: true, write: false, ...options });
    expect([outputFiles.length, warnings]).toEqual([1, []]);
    return outputFiles[0].text;
  }

  it.each([
    ["cjs", "commonjs"],
    ["esm", "module"],
  ])("runs in Node as %s", async (format, type) => {
    const input = await bundle({ platform: "node", format });
    const outside = join(project, "..");
    expect(await run(process.execPath, [`--input-type=${type}`], { cwd: outside, input })).toBe("[3]\n");
  });

  it.each([
    ["as it is", ""],
    ["without Uint8Array.fromBase64", "delete Uint8Array.fromBase64"],
  ])("runs in Chromium %s", async (_, preparation) => {
    const browser = await launchBrowser("Chromium");
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.evaluate(preparation);
    const decoderType = () => page.evaluate("typeof Uint8Array.fromBase64");
    const before = await decoderType();
    const content = await bundle({ platform: "browser" });
    const printed = new Promise((resolve) => page.once("console", resolve));
    await page.addScriptTag({ content });
    expect([(await printed).text(), await decoderType()]).toEqual(["[3]", before]);
  });
});
