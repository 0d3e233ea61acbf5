// The command line. Each subcommand's code is loaded only when it runs.
import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import { ENCODE_OPTIONS } from "../options/table.js";
import { escapeControls } from "../values/printable.js";
import { CONVERT } from "./commands/convert-flags.js";
import { JQ, respellJq } from "./commands/jq-flags.js";
import { defaultCommand } from "./commands/default-command.js";
import {
  type Flags,
  formatFlags,
  indentFlag,
  inputFlags,
  outputFlags,
  rawFlag,
  readingFlags,
  valueFlags,
} from "./commands/shared-flags.js";
import { addHelp, exampleLines } from "./terminal/help.js";
import type { Host } from "./host.js";
import { respellIndent } from "./commands/indent-flag.js";
import { Job, UsageError } from "./job.js";
import { Output, Status } from "./output/output.js";
import type { Subcommand } from "./commands/subcommand.js";

const writeFlag = (): Option => new Option("-w, --write", "replace each file, whole or not at all");
const editFlags = (): Option[] => [
  writeFlag(),
  ...formatFlags(),
  ...readingFlags(),
  indentFlag().helpGroup("Output:"),
  ...outputFlags(ENCODE_OPTIONS),
];
const PARTIAL_READING = ["limit", "path", "keepGoing"];
const layoutFlags = (): Option[] => [
  writeFlag().conflicts(PARTIAL_READING),
  new Option("--check", "only name the files whose layout would change; exit status 1").conflicts([
    "write",
    ...PARTIAL_READING,
  ]),
  new Option("--keep-comments", "accept comments, and keep them"),
  ...valueFlags(),
];

const SUBCOMMANDS: Record<string, Subcommand> = {
  pretty: {
    summary: "indent JSON, keeping digits, escapes and key order",
    flags: layoutFlags,
    examples: ["data.json", "--write --indent 4 *.json", "--ndjson --limit 3 events.ndjson.gz"],
    run: async (job) => (await import("./commands/layout.js")).pretty(job),
  },
  minify: {
    summary: "remove white space, keeping digits, escapes and key order",
    flags: layoutFlags,
    examples: ["--write *.json", "--relaxed tsconfig.json"],
    run: async (job) => (await import("./commands/layout.js")).minify(job),
  },
  validate: {
    summary: "check that files are JSON, and that they follow a schema",
    flags: () => [
      new Option("--schema <file>", "a JSON Schema; $ref may name the files beside it"),
      new Option("--reference <uri>", "use this part of the schema, such as #/definitions/x"),
      new Option("--draft <draft>", "for a schema without $schema").choices([
        "4",
        "6",
        "7",
        "2019-09",
        "2020-12",
        "openapi-3.0",
      ]),
      new Option("--formats", "assert the format keyword"),
      new Option("--strict", "refuse a schema with an unknown keyword or format"),
      ...inputFlags(),
    ],
    examples: ["--schema event.schema.json --ndjson events.ndjson", "*.json"],
    run: async (job) => (await import("./commands/validate.js")).validate(job),
  },
  get: {
    summary: "print the value at a JSON Pointer",
    operands: ["<pointer>"],
    flags: () => [rawFlag(), ...valueFlags()],
    examples: ["-r /version package.json", "/user/id --ndjson events.ndjson"],
    run: async (job, path) => (await import("./commands/get.js")).get(job, path),
  },
  set: {
    summary: "add or replace the value at a JSON Pointer, keeping all else as written",
    operands: ["<pointer>", "<json>"],
    flags: editFlags,
    examples: ["--write /compilerOptions/strict true tsconfig.json", `/version '"2.0.0"' package.json`],
    run: async (job, path, json) => (await import("./commands/edit.js")).runSet(job, path, json),
  },
  remove: {
    summary: "remove the value at a JSON Pointer, keeping all else as written",
    operands: ["<pointer>"],
    flags: editFlags,
    examples: ["/user/password --ndjson events.ndjson", "--write /scripts/prepare package.json"],
    run: async (job, path) => (await import("./commands/edit.js")).runRemove(job, path),
  },
  patch: {
    summary: "apply a JSON Patch, given as a file or as text, keeping all else as written",
    operands: ["<patch>"],
    flags: () => [new Option("--merge", "the patch is a JSON Merge Patch (RFC 7396)"), ...editFlags()],
    examples: ["--write changes.json config.json", `--merge '{"debug": null, "port": 80}' config.json`],
    run: async (job, source) => (await import("./commands/edit.js")).runPatch(job, source),
  },
  diff: {
    summary: "print the JSON Patch between two documents; exit status 1 if they differ",
    operands: ["<from>", "<to>"],
    takesFiles: false,
    flags: () => [
      new Option("--merge", "print a JSON Merge Patch (RFC 7396)"),
      ...readingFlags(),
      ...outputFlags(),
    ],
    examples: ["--indent 2 old.json new.json", "old.json new.json > changes.json"],
    run: async (job, from, to) => (await import("./commands/diff.js")).runDiff(job, from, to),
  },
  jsonpath: {
    summary: "print each match of a JSONPath query",
    operands: ["<expression>"],
    flags: () => [
      rawFlag(),
      new Option("--paths", 'print {"path", "value"} for each match'),
      ...valueFlags(),
    ],
    examples: ["'$.books[?@.price < 10].title' shop.json", "--paths '$..price' shop.json"],
    run: async (job, query) => (await import("./commands/query.js")).jsonpath(job, query),
  },
  jmespath: {
    summary: "print the result of a JMESPath expression",
    operands: ["<expression>"],
    flags: () => [rawFlag(), ...valueFlags()],
    examples: ["'sum(books[].price)' shop.json", "-r --ndjson user.name events.ndjson"],
    run: async (job, query) => (await import("./commands/query.js")).jmespath(job, query),
  },
  jq: { ...JQ, run: async (job, program) => (await import("./commands/jq.js")).runJq(job, program) },
  rpath: {
    summary: "print each match of an XPath-like path",
    operands: ["<expression>"],
    flags: () => [rawFlag(), ...valueFlags()],
    examples: ["'/books/*[price < 10]/title' shop.json", "-r //title shop.json"],
    run: async (job, query) => (await import("./commands/query.js")).rpath(job, query),
  },
  paths: {
    summary: "print a line per leaf: its pointer, a tab and its value",
    flags: valueFlags,
    examples: ["shop.json | grep /price | cut -f2", "--ndjson --limit 1 events.ndjson"],
    run: async (job) => (await import("./commands/paths.js")).paths(job),
  },
  convert: CONVERT,
};

/** Gives a reader of the flags, in the order in which each was last given: a later one overrules an earlier. */
function addFlags(command: Command, options: Option[]): () => Flags {
  const given: string[] = [];
  for (const option of options)
    command.addOption(option).on(`option:${option.name()}`, () => given.push(option.attributeName()));
  return () =>
    Object.fromEntries(
      Object.entries(command.opts()).sort(([a], [b]) => given.lastIndexOf(a) - given.lastIndexOf(b)),
    );
}

function addSubcommand(
  program: Command,
  name: string,
  subcommand: Subcommand,
  isCalled: boolean,
  host: Host,
): void {
  const { summary, operands = [], takesFiles = true, examples } = subcommand;
  const command = program.command(name).description(summary);
  for (const operand of operands) command.argument(operand);
  if (takesFiles) command.argument("[file...]");
  if (!isCalled) return;
  const parsedFlags = addFlags(command, subcommand.flags());
  addHelp(command, examples);
  command.action(async () => {
    const flags = parsedFlags();
    const job = new Job(command.args.slice(operands.length), flags, new Output(host, flags.color));
    try {
      await subcommand.run(job as Job<never>, ...command.args.slice(0, operands.length));
    } finally {
      job.output.flush();
      job.output.progress.stop();
    }
  });
}

function createProgram(args: string[], host: Host): Command {
  const isNamed = Object.hasOwn(SUBCOMMANDS, args[0]);
  const subcommands = Object.entries(SUBCOMMANDS);
  const epilogue = [
    "\nExamples:",
    ...subcommands.map(([name, { examples }]) => exampleLines(name, examples)[0]),
    "\nWithout a command, files go to pretty and piped input goes to convert.",
    "A file may be a URL. With none, or for -, standard input is read.",
    "`jsonxs COMMAND --help` lists a command's flags.",
    "Exit status: 0, 1 for bad data, 2 for bad usage.",
  ];
  const program = new Command("jsonxs")
    .description("Format, check, query, edit and convert JSON files of any size.")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => host.stdout.write(text),
      writeErr: (text) => host.stderr.write(text),
      outputError: (message, write) => write(escapeControls(message.replace(/^error:/, "jsonxs:"), "\n")),
    })
    .addHelpText("after", epilogue.join("\n"));
  if (!isNamed) {
    program.version((createRequire(import.meta.url)("jsonxs/package.json") as { version: string }).version);
  }
  for (const [name, subcommand] of subcommands) {
    if (!isNamed || name === args[0]) addSubcommand(program, name, subcommand, args.includes(name), host);
  }
  return program;
}

/** Puts in the subcommand that was left out. */
function normalise(args: string[], host: Host): string[] {
  const isNamed = args[0] === "help" || Object.hasOwn(SUBCOMMANDS, args[0]);
  if (isNamed) return args[0] === "jq" ? respellJq(args) : args;
  const isPiped = args.length === 0 && !host.stdin.isTTY;
  const implied = defaultCommand(args, isPiped, layoutFlags(), CONVERT.flags());
  return implied ? [implied, ...args] : args;
}

function respell(args: string[], program: Command): string[] {
  const [name, ...words] = args;
  const options = program.commands.find((command) => command.name() === name)?.options ?? [];
  if (!options.some(({ long }) => long === "--indent")) return args;
  return [name, ...respellIndent(words, options, name === "jq" || name === "rpath")];
}

/** Runs the command, and sets the exit status. */
export async function run(given: string[], host: Host): Promise<void> {
  const args = normalise(given, host);
  try {
    const program = createProgram(args, host);
    await program.parseAsync(respell(args, program), { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      host.exitCode = error.exitCode === 0 ? 0 : Status.BadUsage;
      return;
    }
    host.stderr.write(`jsonxs: ${escapeControls((error as Error).message, "\n")}\n`);
    host.exitCode = error instanceof UsageError ? Status.BadUsage : Status.BadData;
  }
}
