// Builds dist/ from assembly/ and src/, and skips each step whose inputs have not changed.
//   --debug    embed the modules built with assertions
//   --no-types skip the declaration files
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundle, bundledFiles } from "./bundle.js";
import { whenChanged } from "./cache.js";
import { constructorsSource } from "./constructors.js";
import { metaSchemasSource } from "./meta-schemas.js";
import { optionHelpSource } from "./option-help.js";
import { emitTypes, typeFiles } from "./types.js";
import { compileWasm } from "./wasm.js";

function embeddedSource(wasmFiles) {
  return Object.entries(wasmFiles)
    .map(
      ([name, file]) =>
        `export const ${name.toUpperCase()}_BASE64: string = "${readFileSync(file, "base64")}";\n`,
    )
    .join("");
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const wasmFiles = await compileWasm(process.argv.includes("--debug") ? "debug" : "release");

mkdirSync("src/generated", { recursive: true });
writeFileSync("src/generated/constructors.ts", constructorsSource());
writeFileSync("src/generated/meta-schemas.ts", metaSchemasSource());
writeFileSync("src/generated/option-help.ts", optionHelpSource());
writeFileSync("src/generated/wasm-text.ts", embeddedSource(wasmFiles));

const inputs = ["src", "scripts", "assembly/shared", "package.json", "tsconfig.json"];
await whenChanged("bundle", { inputs, outputs: bundledFiles }, () => bundle(wasmFiles));
if (!process.argv.includes("--no-types"))
  await whenChanged("types", { inputs, outputs: typeFiles }, emitTypes);
