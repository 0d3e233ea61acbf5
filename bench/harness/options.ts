import { readdirSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";

export const SUITES = readdirSync(new URL("../suites/", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -".ts".length));

const CHOICES = {
  host: ["node", "newest", "workerd", "workerd-old", "chromium", "bun"],
  backend: ["auto", "wasm", "js"],
};

const USAGE = `Usage: npm run bench -- [suite…] [folder…] [options]

  suite         ${SUITES.join(", ")}; all by default
  folder        measure its .json files too
  --only name   only documents whose name or folder contains this (repeatable)
  --table text  only tables whose title contains this (repeatable)
  --quick       fewer and shorter rounds
  --best        report the fastest round in place of the median, for a busy machine

On traffic:
  --host name     ${CHOICES.host.join(", ")} (repeatable); "node" is the one running
  --backend name  ${CHOICES.backend.join(", ")} (repeatable); auto and wasm by default
  --held-out      add the package manifests, which decoding is not tuned on

On requests:
  --chart file    draw the ratios into this SVG file`;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function parseCommandLine() {
  const flag = { type: "boolean", default: false } as const;
  const list = { type: "string" as const, multiple: true as const, default: [] };
  const options = {
    only: list,
    table: list,
    quick: flag,
    best: flag,
    help: flag,
    host: list,
    backend: list,
    "held-out": flag,
    chart: { type: "string" } as const,
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

/** npm runs scripts at the package's root and keeps the caller's folder in INIT_CWD. */
const toPath = (argument: string) => resolve(process.env.INIT_CWD ?? ".", argument);

function toFolder(argument: string) {
  const path = toPath(argument);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    refuse(`${argument} is neither a suite nor a folder.`);
  return path;
}

const { values, positionals } = parseCommandLine();
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
for (const [name, choices] of Object.entries(CHOICES)) {
  const unknown = values[name as keyof typeof CHOICES].find((value) => !choices.includes(value));
  if (unknown !== undefined) refuse(`${unknown} is not a ${name}.`);
}

/** The command line, which the runner passes on to each suite. */
export const options = {
  ...values,
  chart: values.chart === undefined ? undefined : toPath(values.chart),
  suites: positionals.filter((argument) => SUITES.includes(argument)),
  folders: positionals.filter((argument) => !SUITES.includes(argument)).map(toFolder),
};
