import { Option } from "commander";
import { valueFlags } from "./shared-flags.js";
import type { Subcommand } from "./subcommand.js";

const FROM_FORMATS = ["json", "ndjson", "yaml", "cbor", "string", "none"];
const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"];
const TO_FORMATS = [
  ...FROM_FORMATS,
  "csv",
  "json-pretty",
  ...ENCODINGS.map((encoding) => `json-${encoding}`),
];

export const CONVERT: Subcommand = {
  summary: "change format or encoding, as Perl's json_xs does",
  flags: () => [
    new Option("-f, --from <format>", "what to read").choices(FROM_FORMATS).conflicts(["ndjson", "format"]),
    new Option("-e, --eval <code>", "run JavaScript that changes or replaces the value in _ (or $_)"),
    new Option("-t, --to <format>", "what to write").choices(TO_FORMATS).default("json-pretty"),
    new Option("-v, --verbose", "report the input's encoding on standard error"),
    new Option("--no-formula-guard", "in CSV, put no ' before text that looks like a formula").helpGroup(
      "Output:",
    ),
    ...valueFlags(),
  ],
  examples: ["-t ndjson rows.json", "-e 'delete _.password' < user.json"],
  run: async (job) => (await import("./convert.js")).convert(job),
};
