import { changeSettings, type Settings } from "../../options/settings.js";
import { quote } from "../shared/error.js";
import { MAX_DATA_DEPTH } from "../shared/limits.js";
import { isObject, isPlain } from "../../values/kinds.js";
import {
  isChosen,
  ownOption,
  ownOptions,
  resolveQueryOptions,
  type QueryOptions,
} from "../shared/options.js";
import { MAX_JQ_DEPTH } from "./engine.js";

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
  readonly stream: boolean;
  readonly seq: boolean;
}

const MAX_INDENT = 7;

export function isVariableName(name: unknown): name is string {
  return typeof name === "string" && /^[a-z_]\w*$/i.test(name);
}

function checkArgs(args: unknown): void {
  if (!isObject(args) || !isPlain(args))
    throw new TypeError("args must be a plain object of names and values");
  const bad = Object.keys(args).find((name) => !isVariableName(name));
  if (bad === undefined) return;
  throw new TypeError(
    `${quote(bad)} in args is not a variable name: use letters, digits and _, without the $`,
  );
}

/** jq has no tags and no lone surrogates, and the caller's filters are for what comes out of it. */
function inputSettings(codec: Settings, sortNames: boolean): Settings {
  return changeSettings(codec, {
    allowTags: false,
    invalidUnicode: codec.invalidUnicode === "error" ? "error" : "replace",
    booleanValues: undefined,
    filterJsonObject: undefined,
    filterJsonSingleKeyObject: undefined,
    allowBignum: true,
    keepNumberText: true,
    maxDepth: Math.min(codec.maxDepth, MAX_JQ_DEPTH),
    canonical: sortNames,
    indent: false,
    finalNewline: true,
  });
}

export function resolveJqOptions(options: JqOptions = {}): JqSettings {
  if (!isObject(options as unknown)) throw new TypeError("expected an object of options");
  const { args = {}, stream, sorted, color, seq, ...shared } = ownOptions(options);
  const { codec, asString, sortNames } = resolveQueryOptions(shared);
  const isOn = (name: string, value: unknown): boolean => isChosen(name, value, false, true);
  checkArgs(args);

  const indent = Math.min(ownOption(shared, "indentLength") ?? 2, MAX_INDENT);
  const flags = asString && codec.indent ? ["--indent", String(indent)] : ["--compact-output"];
  if (isOn("sorted", sorted) || sortNames || codec.canonical) flags.push("--sort-keys");
  if (asString && codec.ascii) flags.push("--ascii-output");
  // jq-wasm adds -M, which overrules -C, unless it sees one. As a module folder, it does nothing.
  if (isOn("color", color) && asString) flags.push("-L", "-M", "-C");
  return {
    input: inputSettings(codec, sortNames),
    isCapped: codec.maxDepth >= MAX_JQ_DEPTH,
    output: changeSettings(codec, { maxDepth: MAX_DATA_DEPTH, maxSize: 0 }),
    args,
    flags,
    asString,
    stream: isOn("stream", stream),
    seq: isOn("seq", seq),
  };
}
