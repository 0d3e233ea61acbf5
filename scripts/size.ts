// Prints what the built package adds to a user's bundle, minified and gzipped by esbuild. Fails above a limit.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** The limits, in KB, catch a part that is no longer dropped. They leave room for honest growth: raise them for that. */
const IMPORTS: [clause: string, limit: number][] = [
  ['{ parse } from "jsonxs"', 44],
  ['{ stringify } from "jsonxs"', 34],
  ['* from "jsonxs"', 60],
  ['{ readBody } from "jsonxs/http"', 52],
  ['* from "jsonxs/http"', 63],
  ['* from "jsonxs/schema"', 92],
];

async function gzippedSize(clause: string, conditions: string[]): Promise<number> {
  const { outputFiles } = await build({
    stdin: {
      contents: `export ${clause};`,
      resolveDir: fileURLToPath(new URL("..", import.meta.url)),
    },
    bundle: true,
    minify: true,
    format: "esm",
    conditions,
    loader: { ".wasm": "copy" },
    tsconfigRaw: {},
    outdir: "unwritten",
    write: false,
    logOverride: { "ignored-bare-import": "error" },
  });
  return outputFiles.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0) / 1024;
}

const rows: Record<string, object> = {};
for (const [clause, limit] of IMPORTS) {
  const sizes = [await gzippedSize(clause, []), await gzippedSize(clause, ["workerd"])];
  const [embedded, workerd] = sizes.map((size) => Number(size.toFixed(1)));
  rows[`export ${clause}`] = { KB: embedded, "KB in workerd": workerd, limit };
  if (Math.max(...sizes) > limit) {
    console.error(`export ${clause} is over its limit of ${limit} KB`);
    process.exitCode = 1;
  }
}
console.table(rows);
