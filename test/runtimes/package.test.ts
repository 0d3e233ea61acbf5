import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { minifySync } from "rolldown/utils";
import { expect, inject, it } from "vitest";
import { entries } from "../../scripts/entries.ts";
import { STORE_COUNT } from "../../src/generated/constructors.ts";
import { createProject, inCheckout, run } from "./support/commands.js";
import { coreReport } from "./support/expected.js";

const project = inject("project");
const specifiers = entries.map(({ specifier }) => specifier);
const portable = specifiers.filter((specifier) => specifier !== "jsonxs/node");

const bundle = (contents, options) =>
  build({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    loader: { ".wasm": "copy" },
    outdir: "unwritten",
    write: false,
    metafile: true,
    ...options,
  });

it("has types that a strict project accepts, and that refuse misuse", async () => {
  const flags = [
    "--noEmit",
    "--strict",
    "--exactOptionalPropertyTypes",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  ];
  const printed = await run(inCheckout("node_modules/.bin/tsc"), [...flags, "--listFiles", "typed.ts"], {
    cwd: project,
  });
  const types = join(project, "node_modules/jsonxs/dist/types");
  const shipped = readdirSync(types, { recursive: true }).filter((file) => file.endsWith(".d.ts"));
  expect(shipped.filter((file) => !printed.includes(join(types, file)))).toEqual([]);
});

it.each([
  ["embedded", []],
  ["as a file", ["workerd"]],
])("bundles the root entry from this package alone, with the WASM %s", async (_, conditions) => {
  const { metafile } = await bundle('export * from "jsonxs";', { conditions });
  const packages = Object.keys(metafile.inputs).map(
    (path) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1],
  );
  expect(new Set(packages.filter(Boolean))).toEqual(new Set(["jsonxs"]));
});

it("keeps each import within its size", async () => {
  expect(await run(process.execPath, ["--import=tsx", inCheckout("scripts/size.ts")])).toContain(
    "export { parse }",
  );
});

it("keeps an installation within its size", async () => {
  expect(
    await run(process.execPath, ["--import=tsx", inCheckout("scripts/installed-size.ts"), project]),
  ).toContain("commander");
});

it("leaves the encoder and the class out of a bundle that only parses", async () => {
  const textOf = async (names) => (await bundle(`export ${names} from "jsonxs";`)).outputFiles[0].text;
  const [whole, parser] = [await textOf("*"), await textOf("{ parse }")];
  const writer = readFileSync(join(project, "node_modules/jsonxs/dist/writer.wasm"), "hex");
  for (const mark of [writer, "EncodeError", "incrParseAll"])
    expect([whole.includes(mark), parser.includes(mark)]).toEqual([true, false]);
});

it("keeps every store function through a minifier that merges equal branches", async () => {
  const [{ text }] = (await bundle('export { parse } from "jsonxs";')).outputFiles;
  const { code } = minifySync("bundle.js", text, { module: true });
  expect(code.match(/\{return [\w$]+\?\?=new [\w$]+,[\w$]+&&\([\w$]+ in /g)).toHaveLength(STORE_COUNT);
});

it("makes Node load none of its own modules when a portable entry is imported", async () => {
  // The first import of a file loads what Node needs for any.
  const program = `await import("picocolors");
    const { length } = process.moduleLoadList;
    for (const specifier of ${JSON.stringify(portable)}) await import(specifier);
    console.log(JSON.stringify(process.moduleLoadList.slice(length)));`;
  const loaded = await run(process.execPath, ["--input-type=module", "--eval", program], { cwd: project });
  expect(JSON.parse(loaded)).toEqual([]);
});

it("names the sources in a stack, under --enable-source-maps", async () => {
  const program =
    'import { parse } from "jsonxs"; try { parse("[1,]"); } catch (error) { console.log(error.stack); }';
  const flags = ["--enable-source-maps", "--input-type=module", "--eval", program];
  const stack = await run(process.execPath, flags, { cwd: project });
  expect(stack).toMatch(/jsonxs\/src\/api\/functions\.ts:\d+/);
  expect(stack).not.toContain("/dist/");
});

it("holds no path of the machine that built it", () => {
  const dist = join(project, "node_modules/jsonxs/dist");
  const maps = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith(".map"));
  const sources = maps.flatMap((file) => JSON.parse(readFileSync(join(dist, file), "utf8")).sources);
  expect(sources).toContain("../src/api/functions.ts");
  expect(
    sources.filter(
      (source) =>
        !/^(\.\.\/){1,2}(src|assembly|node_modules\/(jq-wasm|@assemblyscript\/loader))\//.test(source),
    ),
  ).toEqual([]);
});

it.each(portable)("%s bundles for a browser without a node: module", async (specifier) => {
  const { metafile, warnings } = await bundle(`export * from "${specifier}";`);
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  expect(imports.filter(({ external }) => external)).toEqual([]);
  expect(warnings).toEqual([]);
});

it("has no side effects, as it tells bundlers", async () => {
  expect(
    JSON.parse(await run(process.execPath, ["side-effects.js", ...specifiers], { cwd: project })),
  ).toEqual([]);
  const { outputFiles } = await bundle(
    portable.map((name, index) => `import * as unused${index} from "${name}";`).join(""),
  );
  expect(outputFiles[0].text).toBe("");
});

it("installs from a git URL, building itself from the last commit", async () => {
  const cwd = join(project, "../from-git");
  await createProject(cwd, `git+${pathToFileURL(inCheckout("."))}`);
  expect(JSON.parse(await run(process.execPath, ["print-core.js"], { cwd }))).toEqual(coreReport("wasm"));
  expect(readFileSync(join(cwd, "node_modules/jsonxs/dist/types/src/index.d.ts"), "utf8")).toContain(
    "JsonXS",
  );
});
