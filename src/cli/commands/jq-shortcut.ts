// Answers the simplest jq programs with our own codec, which is several times as fast as the engine.
// A program is a pipe of paths and of `select(PATH)` or `select(PATH < CONSTANT)`, with any comparison.
// Wherever jq would fail or might print something else, there is no answer, and the engine runs.
import { decode } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import { changeSettings, DEFAULT_SETTINGS, type Settings } from "../../options/settings.js";
import { MAX_JQ_DEPTH } from "../../query/shared/limits.js";
import type { Shortcut } from "../../query/jq/job.js";
import type { JqSettings } from "../../query/jq/options.js";
import { survives } from "../../values/decimal.js";
import { isObject, ownProperty } from "../../values/kinds.js";
import { compareStrings } from "../../values/order.js";
import { RawJson } from "../../values/raw-json.js";
import { orderKeys } from "../convert/key-order.js";

const DROPPED = Symbol("dropped by select");
const UNSURE = Symbol("left to jq");

/** Gives a value, or one of the two symbols. */
type Step = (value: unknown) => unknown;
type Constant = string | number | boolean | null;

const STRING = String.raw`"[^"\\\p{Cc}\p{Cs}]*"`;
const NAME = String.raw`[A-Za-z_]\w*`;
const INTEGER = String.raw`(?:0|[1-9]\d{0,8})`;
const SUBSCRIPT = String.raw`\[(?:${INTEGER}|${STRING})\]`;
const FIELD = String.raw`\.(?:${NAME}|${STRING})`;
const PATH = String.raw`(?:${FIELD}|\.${SUBSCRIPT})(?:${FIELD}|${SUBSCRIPT})*|\.`;
/** A double holds any 15 digits. */
const CONSTANT = String.raw`${STRING}|-?(?:${INTEGER}\.\d{1,6}|0|[1-9]\d{0,14})|true|false|null`;
const SELECT = String.raw`select\( *(${PATH}) *(?:([=!]=|[<>]=?) *(${CONSTANT}) *)?\)`;
const STEP = new RegExp(String.raw`\| *(?:(${PATH})|${SELECT}) *`, "guy");
const KEY = new RegExp(`(${NAME})|${STRING}|${INTEGER}`, "gu");

/** jq respells a number that has or needs an exponent, and escapes DEL. A match inside a string costs only time. */
const RESPELT = /(?:^|[:,[])-?(?:[\d.]+[eE][-+]?\d+(?:$|[,\]}])|0\.0{6})|\x7f/;

/** The engine reports a lack of memory, whereas a full JavaScript heap ends the process. */
const MAX_RECORD_LENGTH = 1 << 23;

const EXACT = changeSettings(DEFAULT_SETTINGS, {
  allowNonref: true,
  allowBignum: true,
  keepNumberText: true,
  // The records have passed jq's limit, and a batch adds a level.
  maxDepth: MAX_JQ_DEPTH + 1,
  orderKeys,
});

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

function child(value: unknown, key: string | number): unknown {
  if (value === null) return null;
  if (typeof key === "number") return Array.isArray(value) ? (value[key] ?? null) : UNSURE;
  return isObject(value) && !(value instanceof RawJson) ? (ownProperty(value, key) ?? null) : UNSURE;
}

function pathStep(path: string): Step {
  const keys = Array.from(
    path.matchAll(KEY),
    ([text, name]) => name ?? (JSON.parse(text) as string | number),
  );
  return (value) => keys.reduce(child, value);
}

/** The place of a value's kind in jq's order. No constant is an array or an object, so those share the last. */
function rank(value: unknown): number {
  if (value === null) return 0;
  if (typeof value === "boolean") return value ? 2 : 1;
  return typeof value === "number" ? 3 : typeof value === "string" ? 4 : 5;
}

/** `undefined` for a number with more digits than a double, all of which jq may compare. */
function compare(value: unknown, constant: Constant): number | undefined {
  if (typeof value === "bigint") return undefined;
  if (value instanceof RawJson) {
    const number = Number(value.text);
    return survives(value.text, number) ? compare(number, constant) : undefined;
  }
  if (typeof value === "number" && typeof constant === "number") return value - constant;
  if (typeof value === "string" && typeof constant === "string") return compareStrings(value, constant);
  return rank(value) - rank(constant);
}

/** Without a comparison, what is true is what comes after `false` in jq's order. */
function selectStep(path: string, operator = ">", constantText = "false"): Step {
  const follow = pathStep(path);
  const holds = COMPARISONS[operator];
  const constant = JSON.parse(constantText) as Constant;
  return (value) => {
    const found = follow(value);
    const order = found === UNSURE ? undefined : compare(found, constant);
    return order === undefined ? UNSURE : holds(order) ? value : DROPPED;
  };
}

function parseSteps(program: string): Step[] | undefined {
  const piped = `|${program.trimEnd()}`;
  const matches = [...piped.matchAll(STEP)];
  if (matches.map(([text]) => text).join("") !== piped) return undefined;
  return matches.map(([, path, tested, operator, constant]) =>
    path === undefined ? selectStep(tested, operator, constant) : pathStep(path),
  );
}

function answer(
  steps: readonly Step[],
  records: readonly string[],
  settings: Settings,
): string[] | undefined {
  if (records.some(({ length }) => length > MAX_RECORD_LENGTH)) return undefined;
  const outputs: string[] = [];
  for (let value of decode(`[${records.join()}]`, settings) as unknown[]) {
    for (const step of steps) if (typeof value !== "symbol") value = step(value);
    if (value === DROPPED) continue;
    if (value === UNSURE) return undefined;
    const text = encodeText(value, settings);
    if (RESPELT.test(text)) return undefined;
    outputs.push(text);
  }
  return outputs;
}

/** For a program that compiles and runs on each record. `undefined` unless it and the layout are of the simplest. */
export function shortcutFor(program: string, { flags, stream, input }: JqSettings): Shortcut | undefined {
  const isPlain = flags.join() === "--compact-output" && !stream && input.nonFinite === "error";
  const steps = isPlain ? parseSteps(program) : undefined;
  const settings = changeSettings(EXACT, { backend: input.backend });
  return steps && ((records) => answer(steps, records, settings));
}
