import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

const ENTRY = JSON.stringify(new URL("../../dist/index.js", import.meta.url));
const env = { ...process.env, JSONXS_BACKEND: "auto" };
const run = (program) =>
  JSON.parse(String(execFileSync(process.execPath, ["--input-type=module", "--eval", program], { env })));

it("compiles each module once, when a call first needs it", () => {
  const counts = run(`
    let compiled = 0;
    WebAssembly.Module = class extends WebAssembly.Module {
      constructor(bytes) { super(bytes); compiled++; }
    };
    const { parse, stringify, validate } = await import(${ENTRY});
    const steps = [() => {}, () => parse("[1]"), () => validate("[1]"), () => validate("[2]"), () => stringify([1], { backend: "wasm" })];
    console.log(JSON.stringify(steps.map((step) => (step(), compiled))));`);
  expect(counts).toEqual([0, 0, 1, 1, 2]);
});

it("tries only once where compiling is refused, and keeps the reason", () => {
  const report = run(`
    let tries = 0;
    WebAssembly.Module = class { constructor() { tries++; throw new Error("refused"); } };
    const { minify, parse } = await import(${ENTRY});
    const texts = [minify("[ 1 ]"), minify("[ 2 ]")];
    try { parse("[1]", { backend: "wasm" }); } catch ({ cause }) { console.log(JSON.stringify([texts, tries, cause.message])); }`);
  expect(report).toEqual([["[1]", "[2]"], 1, "refused"]);
});

it("decodes its modules without the host's help", () => {
  const text = run(`
    delete Uint8Array.fromHex;
    delete globalThis.Buffer;
    const { stringify } = await import(${ENTRY});
    console.log(stringify([1], { backend: "wasm" }));`);
  expect(text).toEqual([1]);
});
