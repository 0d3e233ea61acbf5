// Builds dist/ from assembly/ and src/, and skips each step whose inputs have not changed.
//   --debug    embed the modules built with assertions
//   --no-types skip the declaration files
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { whenChanged } from "./cache.ts";
import { constructorsSource } from "./constructors.ts";
import { formatLibrarySource } from "./format-library.ts";
import { idnTablesSource } from "./idn-tables.ts";
import { metaSchemasSource } from "./meta-schemas.ts";
import { optionHelpSource } from "./option-help.ts";
import { JQ_MODULE } from "./outputs.ts";
import { emitTypes, typeFiles } from "./types.ts";
import { compileWasm } from "./wasm.ts";

/** All of dist/ but the types. */
function bundledFiles(): string[] {
  const names = readdirSync("dist").filter((name) => name !== "types" && !name.endsWith(".d.cts"));
  return [...names.map((name) => `dist/${name}`), "build/core-sources.json"];
}

function embeddedSource(wasmFiles: Record<string, string>, encoding: "base64" | "hex"): string {
  return Object.entries(wasmFiles)
    .map(
      ([name, file]) =>
        `export const ${`${name}_${encoding}`.toUpperCase()}: string = "${readFileSync(file, encoding)}";\n`,
    )
    .join("");
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const wasmFiles = await compileWasm(process.argv.includes("--debug") ? "debug" : "release");

for (const folder of ["dist", "src/generated"]) mkdirSync(folder, { recursive: true });
writeFileSync("src/generated/constructors.ts", constructorsSource());
writeFileSync("src/generated/format-library.ts", await formatLibrarySource());
writeFileSync("src/generated/idn-tables.ts", idnTablesSource());
writeFileSync("src/generated/meta-schemas.ts", metaSchemasSource());
writeFileSync("src/generated/option-help.ts", optionHelpSource());
writeFileSync("src/generated/jq-text.ts", embeddedSource({ jq: JQ_MODULE }, "base64"));
writeFileSync("src/generated/wasm-text.ts", embeddedSource(wasmFiles, "hex"));

const inputs = ["src", "scripts", "assembly/shared", "package.json", "tsconfig.json"];
await whenChanged("bundle", { inputs, outputs: bundledFiles }, async () => {
  for (const path of bundledFiles()) rmSync(path, { recursive: true, force: true });
  const { bundle } = await import("./bundle.ts");
  await bundle(wasmFiles);
});
if (!process.argv.includes("--no-types"))
  await whenChanged("types", { inputs, outputs: typeFiles }, emitTypes);
