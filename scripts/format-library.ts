// The libraries behind `format`, copied into the body of one function. As imports they would make some twenty large
// regular expressions in every process, and bring in 175 KB of tables that no bundler can drop.
import { build } from "rolldown";

const CHECKS = `isDate isDuration isEmail isHostname isIPv4 isIPv6 isIri isIriReference isJsonPointer isRegex
  isRelativeJsonPointer isTime isUri isUriReference isUriTemplate isUuid`.split(/\s+/);

/** The libraries call these while they load, to make functions of which most are unused here. None has another effect. */
const MAKERS =
  `createValidator createParser encodeComponent normalize normalizePath normalizeQuery resolveReference
  toAbsolute toRelative`.split(/\s+/);

const ENTRY = `import { ${CHECKS} } from "@hyperjump/json-schema-formats";
  import { decode, encode } from "punycode/punycode.es6.js";
  library = { ${CHECKS}, fromPunycode: decode, toPunycode: encode };`;

export async function formatLibrarySource(): Promise<string> {
  const { output } = await build({
    input: "entry",
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? id : null),
        load: (id) => (id === "entry" ? { code: ENTRY, moduleSideEffects: true } : null),
      },
    ],
    resolve: { symlinks: false },
    treeshake: { moduleSideEffects: false, propertyReadSideEffects: false, manualPureFunctions: MAKERS },
    write: false,
    output: { comments: false },
  });
  return `// @ts-nocheck
export type FormatLibrary = Record<"${CHECKS.join('" | "')}", (text: string) => boolean> &
  Record<"fromPunycode" | "toPunycode", (text: string) => string>;

export function loadFormatLibrary(): FormatLibrary {
/*! Includes @hyperjump/json-schema-formats and @hyperjump/uri by Jason Desrosiers, and punycode by Mathias Bynens, under the MIT licence: see licenses/ in the jsonxs package's dist/ */
let library;
${output[0].code}
return library;
}
`;
}
