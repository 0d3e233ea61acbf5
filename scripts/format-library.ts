// The libraries behind `format`, copied into the body of one function. As imports they would make some twenty large
// regular expressions in every process, and bring in 175 KB of tables that no bundler can drop.
import { build } from "esbuild";

const CHECKS = `isDate isDuration isEmail isHostname isIPv4 isIPv6 isIri isIriReference isJsonPointer isRegex
  isRelativeJsonPointer isTime isUri isUriReference isUriTemplate isUuid`.split(/\s+/);

export async function formatLibrarySource(): Promise<string> {
  const { outputFiles } = await build({
    stdin: {
      contents: `import { ${CHECKS} } from "@hyperjump/json-schema-formats";
        import { decode, encode } from "punycode/punycode.es6.js";
        library = { ${CHECKS}, fromPunycode: decode, toPunycode: encode };`,
      resolveDir: ".",
    },
    bundle: true,
    format: "esm",
    write: false,
    preserveSymlinks: true,
    tsconfigRaw: {},
    plugins: [
      {
        name: "drop-unused-files",
        setup({ onResolve, resolve }) {
          onResolve({ filter: /./ }, async ({ path, kind, resolveDir, pluginData }) =>
            pluginData
              ? undefined
              : { ...(await resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false },
          );
        },
      },
    ],
  });
  return `// @ts-nocheck
export type FormatLibrary = Record<"${CHECKS.join('" | "')}", (text: string) => boolean> &
  Record<"fromPunycode" | "toPunycode", (text: string) => string>;

export function loadFormatLibrary(): FormatLibrary {
/*! Includes @hyperjump/json-schema-formats and @hyperjump/uri by Jason Desrosiers, and punycode by Mathias Bynens, under the MIT licence: see licenses/ in the jsonxs package's dist/ */
let library;
${outputFiles[0].text}
return library;
}
`;
}
