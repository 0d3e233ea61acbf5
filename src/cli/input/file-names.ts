// What the name of a file or URL says about its contents.
import type { Options } from "../../options/settings.js";

const KINDS = {
  jsonc: "jsonc",
  json5: "json5",
  ndjson: "ndjson",
  jsonl: "ndjson",
  yaml: "yaml",
  yml: "yaml",
} as const;

type FileKind = (typeof KINDS)[keyof typeof KINDS];

export function isNamedAs(kind: FileKind, file: string): boolean {
  const name = file.toLowerCase().replace(/\.gz$/, "");
  return Object.entries(KINDS).some(([extension, its]) => its === kind && name.endsWith(`.${extension}`));
}

/** The syntax that the names of all these files call for, where the flags leave it open. */
export function syntaxByName(files: string[], flags: Pick<Options, "json5" | "relaxed">): Options {
  const allAre = (kind: FileKind): boolean => files.every((file) => isNamedAs(kind, file));
  if (flags.json5 === undefined && allAre("json5")) return { json5: true };
  return flags.relaxed === undefined && allAre("jsonc") ? { relaxed: true } : {};
}
