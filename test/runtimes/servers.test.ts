import { describe, expect, inject, it } from "vitest";
import { entries } from "../../scripts/entries.ts";
import { scratchServer } from "../support/scratch.js";
import { NEWEST_NODE, OLDEST_NODE, run, tool } from "./support/commands.js";
import { coreReport, FEATURES_REPORT, STREAMS_REPORT } from "./support/expected.js";

const cwd = inject("project");
const report = async (program, args, env) => JSON.parse(await run(program, args, { cwd, env }));

const specifiers = entries.map(({ specifier }) => specifier);

const NO_EVAL = "--disallow-code-generation-from-strings";

describe.each([
  ["Node 20.19", OLDEST_NODE, [NO_EVAL], []],
  [`this Node (${process.version})`, process.execPath, [NO_EVAL], []],
  ["the newest Node", NEWEST_NODE, [NO_EVAL], []],
  ["Bun", tool("bun"), ["--no-install"], []],
  ["Deno", tool("deno"), ["run", "--no-prompt"], ["--allow-read", "--allow-env"]],
])("%s", (_, program, flags, permissions) => {
  const network = permissions.length > 0 ? ["--allow-net=127.0.0.1"] : [];

  it("imports the package, and runs WebAssembly", async () => {
    expect(await report(program, [...flags, "print-core.js"])).toEqual(coreReport("wasm"));
  });

  it("requires the package, and runs WebAssembly", async () => {
    expect(await report(program, [...flags, ...permissions, "print-core.cjs"])).toEqual(coreReport("wasm"));
  });

  it("has one copy of each entry, whether imported or required", async () => {
    const found = await report(program, [...flags, ...permissions, "print-copies.js", ...specifiers]);
    expect(found).toEqual({ doubled: [], text: "[1.10]" });
  });

  it("runs the queries, schemas, tables and streams", async () => {
    expect(await report(program, [...flags, ...permissions, "print-features.js"])).toEqual(FEATURES_REPORT);
  });

  it("reads gzip from a URL as it does from a stream", async () => {
    const found = await report(program, [...flags, ...permissions, ...network, "print-urls.js"]);
    expect(found).toEqual(STREAMS_REPORT.gzip);
  });

  it("uses a fetch that was replaced before the import, and the host's proxy", async () => {
    const args = [...flags, ...permissions, ...network, "print-fetches.js"];
    expect(await report(program, args)).toEqual(["stub", "server"]);
    const proxy = await scratchServer((_request, response) => response.end('"proxy"'));
    const env = { HTTP_PROXY: proxy, http_proxy: proxy, NO_PROXY: "", no_proxy: "" };
    const hasProxy = [tool("bun"), tool("deno")].includes(program);
    expect(await report(program, args, env)).toEqual(["stub", hasProxy ? "proxy" : "server"]);
  });

  it("takes its backend from JSONXS_BACKEND", async () => {
    const found = await report(program, [...flags, ...permissions, "print-core.js"], {
      JSONXS_BACKEND: "js",
    });
    expect(found).toEqual({ ...coreReport("js"), demandingWasm: [1] });
  });
});

it.each([
  ["Node 20.19", "--no-expose-wasm", OLDEST_NODE],
  ["the newest Node", "--jitless", NEWEST_NODE],
])("%s with %s falls back to JavaScript", async (_, flag, program) => {
  expect(await report(program, [flag, "print-core.js"])).toEqual(coreReport("js"));
});

it("runs without WebAssembly or Buffer, on a TextDecoder that knows only UTF-8", async () => {
  const flags = ["--no-expose-wasm", "--import", "./utf8-host.js"];
  expect(await report(OLDEST_NODE, [...flags, "print-core.js"])).toEqual(coreReport("js"));
});
