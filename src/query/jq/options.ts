import { NO_HOOKS } from "../../decode/index.js";
import type { Checked } from "../../options/check.js";
import { changeSettings, type Settings } from "../../options/settings.js";
import { abortSignal, choice, code, flag, limit, orNull } from "../../options/specs.js";
import { inBackticks } from "../shared/error.js";
import { indentStep } from "../../values/gap.js";
import { showingNumbers } from "../shared/results.js";
import { MAX_DATA_DEPTH, MAX_JQ_DEPTH } from "../shared/limits.js";
import { isObject, isPlain, ownProperty } from "../../values/kinds.js";
import { QUERY_OPTIONS, type QueryOptions, type QuerySettings } from "../shared/options.js";

/** The options of `jq`. For `as: "string"`, `pretty` and `ascii` give jq's own layout and escapes. */
export interface JqOptions extends QueryOptions {
  /** The values of `$name` variables. They are data, never code. */
  args?: Readonly<Record<string, unknown>> | undefined;
  /** Give the program `[path, leaf]` events in place of documents, as `--stream` does. */
  stream?: boolean | undefined;
  /** Sort the members of each output's objects. */
  sorted?: boolean | undefined;
  /** Colour text with ANSI escapes. */
  color?: boolean | undefined;
  /** Start each text with U+001E (RFC 7464). */
  seq?: boolean | undefined;
}

/** The options of `jqStream`. */
export interface JqStreamOptions extends JqOptions {
  /** How records are separated, as for `decodeStream`. */
  format?: "values" | "ndjson" | "seq" | undefined;
  /** Stop after this many records. */
  limit?: number | undefined;
  /** Stops the reading and releases the source. */
  signal?: AbortSignal | undefined;
}

export interface JqSettings {
  /** For reading data and writing it as one line. */
  readonly input: Settings;
  /** Whether the depth limit of `input` is jq's, and not a lower one of the caller's. */
  readonly isCapped: boolean;
  /** For decoding jq's output. */
  readonly output: Settings;
  readonly args: Readonly<Record<string, unknown>>;
  readonly flags: readonly string[];
  readonly asString: boolean;
  /** What takes the place of each space that jq indents by, under `space` or with no indentation. */
  readonly step: string | undefined;
  /** For writing text outputs anew, under `replacer`. */
  readonly replacing: Settings | undefined;
  readonly stream: boolean;
  readonly seq: boolean;
}

export const JQ_OPTIONS = {
  ...QUERY_OPTIONS,
  args: code<JqSettings["args"]>(
    "a plain object of names and values",
    (args) => isObject(args) && isPlain(args),
  ),
  stream: flag(),
  sorted: flag(),
  color: flag(),
  seq: flag(),
};

export const JQ_STREAM_OPTIONS = {
  ...JQ_OPTIONS,
  format: choice(["values", "ndjson", "seq"], "values"),
  limit: { ...limit(), Fault: RangeError },
  signal: orNull(abortSignal()),
};

const MAX_INDENT = 7;

export function isVariableName(name: unknown): name is string {
  return typeof name === "string" && /^[a-z_]\w*$/i.test(name);
}

function checkArgNames(args: object): void {
  const bad = Object.keys(args).find((name) => !isVariableName(name));
  if (bad === undefined) return;
  throw new TypeError(
    `${inBackticks(bad)} in args is not a variable name: use letters, digits and _, without the $`,
  );
}

/** jq has no tags and no lone surrogates, and the caller's filters are for what comes out of it. */
function inputSettings(codec: Settings, sortNames: boolean): Settings {
  return changeSettings(codec, {
    allowTags: false,
    invalidUnicode: codec.invalidUnicode === "error" ? "error" : "replace",
    ...NO_HOOKS,
    replacer: undefined,
    allowBignum: true,
    keepNumberText: true,
    maxDepth: Math.min(codec.maxDepth, MAX_JQ_DEPTH),
    canonical: sortNames,
    indent: false,
    finalNewline: true,
  });
}

/** Reads a text output with no digit lost, and writes it through the replacer in jq's layout. */
function replacingSettings(codec: Settings, canonical: boolean, indentLength: number): Settings {
  return changeSettings(inputSettings(codec, canonical), {
    allowNonref: true,
    maxDepth: MAX_DATA_DEPTH,
    maxSize: 0,
    replacer: showingNumbers(codec).replacer,
    indent: codec.indent,
    indentLength,
    spaceBefore: false,
    spaceAfter: codec.indent,
    finalNewline: false,
  });
}

/** What a run of jq needs, from the checked options and those that were given. */
export function jqSettings(
  { codec, asString, sortNames, own }: QuerySettings<Checked<typeof JQ_OPTIONS>>,
  given: JqOptions = {},
): JqSettings {
  const { args = {}, stream, sorted, color, seq } = own;
  checkArgNames(args);

  const indent =
    ownProperty(given, "indentLength") === undefined ? 2 : Math.min(codec.indentLength, MAX_INDENT);
  // Only indentation tells where an output ends, so jq always writes some.
  const step = codec.space ? indentStep(codec) : indent === 0 ? "" : undefined;
  const sorts = sorted || sortNames || codec.canonical;
  const flags =
    asString && codec.indent ? ["--indent", String(step === undefined ? indent : 1)] : ["--compact-output"];
  if (sorts) flags.push("--sort-keys");
  if (asString && codec.ascii) flags.push("--ascii-output");
  // jq-wasm adds -M, which overrules -C, unless it sees one. As a module folder, it does nothing.
  if (color && asString && !codec.replacer) flags.push("-L", "-M", "-C");
  return {
    input: inputSettings(codec, sortNames),
    isCapped: codec.maxDepth >= MAX_JQ_DEPTH,
    output: changeSettings(codec, { maxDepth: MAX_DATA_DEPTH, maxSize: 0 }),
    args,
    flags,
    asString,
    step,
    replacing: codec.replacer ? replacingSettings(codec, sorts, step?.length ?? indent) : undefined,
    stream,
    seq,
  };
}
