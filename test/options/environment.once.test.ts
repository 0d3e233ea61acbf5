import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

/** What a fresh process prints as its default backend, after running `setup`. */
function defaultBackend(JSONXS_BACKEND, setup = "") {
  const script = `const { log } = console; ${setup};
    const { JsonXS } = await import("./dist/index.js");
    log(new JsonXS().getBackend());`;
  const options = { env: { ...process.env, JSONXS_BACKEND }, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
  return stdout.trim() || stderr;
}

it("takes the default backend from JSONXS_BACKEND", () => {
  expect(["js", "wasm", "", undefined].map((value) => defaultBackend(value))).toEqual([
    "js",
    "wasm",
    "auto",
    "auto",
  ]);
});

it("names a misspelt JSONXS_BACKEND", () => {
  expect(defaultBackend("wams")).toContain('JSONXS_BACKEND: expected "auto" or "wasm" or "js", found "wams"');
});

it.each([
  ["there is no process", "delete globalThis.process"],
  ["reading the environment throws", "globalThis.process = { get env() { throw new Error('denied'); } }"],
  ["Deno would have to ask", "globalThis.Deno = { permissions: { querySync: () => ({ state: 'prompt' }) } }"],
])("falls back to auto where %s", (_, setup) => {
  expect(defaultBackend("js", setup)).toBe("auto");
});
