// The methods of `chain`, as tables.
import { encodeText } from "../../encode/index.js";
import { DEFAULT_SETTINGS } from "../../options/settings.js";
import { inBackticks } from "../shared/error.js";
import { describe } from "../../values/describe.js";
import { isObject } from "../../values/kinds.js";
import { isVariableName } from "./options.js";

/** jq code, as a string or as another chain; or a number, boolean or null, which stands for itself. */
export type Filter = string | number | bigint | boolean | null | { peek(): string };

type Key = string | number;

/** A program so far. If it `needsMore`, it ends in a binding or a definition. */
export interface Program {
  readonly text: string;
  readonly needsMore: boolean;
}

export const EMPTY_PROGRAM: Program = { text: "", needsMore: true };

export function finish({ text, needsMore }: Program): string {
  return needsMore ? `${text}.` : text;
}

function append({ text, needsMore }: Program, step: string, endsOpen = false): Program {
  return { text: needsMore ? text + step : `${text} | ${step}`, needsMore: endsOpen };
}

/** JSON text is a jq literal: with every backslash escaped, a string cannot hold `\(…)`. */
function literal(value: unknown): string {
  return encodeText(value, DEFAULT_SETTINGS);
}

function code(filter: unknown): string {
  if (typeof filter === "string") return filter;
  if (isObject(filter) && typeof filter.peek === "function") return filter.peek();
  if (filter === null || ["number", "bigint", "boolean"].includes(typeof filter)) return literal(filter);
  throw new TypeError(`expected jq code as a string, found ${describe(filter)}`);
}

function identifier(name: unknown): string {
  if (isVariableName(name)) return name;
  throw new TypeError(`expected a name of letters, digits and _, found ${inBackticks(String(name))}`);
}

function subscript(key: unknown): string {
  if (typeof key === "string" || typeof key === "number") return `[${literal(key)}]`;
  throw new TypeError(`expected a key or an index, found ${describe(key)}`);
}

/** Arguments, less those at the end that are `undefined`. */
function given(args: readonly unknown[]): unknown[] {
  return args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
}

function oneOrMore(method: string, all: readonly unknown[]): unknown[] {
  const args = given(all);
  if (args.length === 0) throw new TypeError(`${method} takes at least 1 argument, found 0`);
  return args;
}

/** The outputs of each filter in turn. */
function sequence(filters: readonly unknown[]): string {
  return filters.map((filter) => `(${code(filter)})`).join(", ");
}

/** jq's own functions by their arguments: `f` is a filter, `v` a value, and a capital may be left out. */
const BUILTINS = {
  "": [
    ...([
      "keys",
      "keysUnsorted",
      "length",
      "utf8bytelength",
      "toEntries",
      "fromEntries",
      "not",
      "empty",
    ] as const),
    ...(["sort", "unique", "reverse", "min", "max", "transpose"] as const),
    ...(["abs", "floor", "ceil", "round", "sqrt"] as const),
    ...(["asciiDowncase", "asciiUpcase", "trim", "ltrim", "rtrim", "explode", "implode"] as const),
    ...(["type", "tostring", "tonumber", "tojson", "fromjson", "todate", "fromdate", "tostream"] as const),
    ...(["arrays", "objects", "iterables", "scalars", "strings", "numbers", "booleans", "nulls"] as const),
  ],
  f: [
    "select",
    "map",
    "mapValues",
    "withEntries",
    "pick",
    "path",
    "walk",
    "sortBy",
    "groupBy",
    "uniqueBy",
    "minBy",
    "maxBy",
  ],
  F: ["add", "any", "all", "first", "last", "paths", "flatten"],
  FF: ["recurse"],
  fFF: ["range"],
  v: [
    "contains",
    "inside",
    "indices",
    "getpath",
    "delpaths",
    "indexOf",
    "lastIndexOf",
    "startswith",
    "endswith",
    "ltrimstr",
    "rtrimstr",
  ],
  vv: ["setpath"],
  vV: ["split", "splits", "test", "match", "capture", "scan"],
  vvV: ["sub", "gsub"],
} as const;

/** The steps whose name in jq is not their own in snake case. */
const JQ_NAMES: Readonly<Record<string, string>> = { indexOf: "index", lastIndexOf: "rindex" };

const OPERATORS = { plus: "+", minus: "-", times: "*", divide: "/", modulo: "%", otherwise: "//" } as const;

const FORMATS = ["text", "json", "html", "uri", "urid", "csv", "tsv", "sh", "base64", "base64d"] as const;
type FormatName = (typeof FORMATS)[number];

/** The steps that have a syntax of their own. */
const FORMS = {
  index: (before: Program, ...path: Key[]) => append(before, `.${path.map(subscript).join("") || "[]"}`),
  indexIf: (before: Program, ...path: Key[]) => append(before, `.${path.map(subscript).join("?") || "[]"}?`),
  has: (before: Program, ...keys: [key: unknown, ...more: unknown[]]) =>
    append(before, `has(${oneOrMore("has", keys).map(literal).join(", ")})`),
  del(before: Program, ...paths: [path: Filter, ...more: Filter[]]): Program {
    const filters = oneOrMore("del", paths);
    return append(before, `del(${filters.length === 1 ? code(filters[0]) : sequence(filters)})`);
  },
  join: (before: Program, separator: unknown = ", ") => append(before, `join(${literal(separator)})`),
  slice: (before: Program, start: number | null = null, end: number | null = null) =>
    append(before, `.[${literal(start)}:${literal(end)}]`),
  pipe: (before: Program, filter: Filter) => append(before, code(filter)),
  literal: (before: Program, value: unknown) => append(before, literal(value)),
  buildArray: (before: Program, ...items: Filter[]) =>
    items.length === 0
      ? append(EMPTY_PROGRAM, `[${finish(before)}]`)
      : append(before, `[${sequence(items)}]`),
  buildObject(before: Program, members: Readonly<Record<string, Filter>>): Program {
    if (!isObject(members)) throw new TypeError("expected an object of keys and jq code");
    const pairs = Object.entries(members).map(([key, filter]) => `${literal(key)}: (${code(filter)})`);
    return append(before, `{${pairs.join(", ")}}`);
  },
  variable: (before: Program, name: string, filter: Filter = ".") =>
    append(before, `(${code(filter)}) as $${identifier(name)} | `, true),
  define(before: Program, name: string, body: Filter, parameters: readonly string[] = []): Program {
    const list = parameters.map((one) =>
      one.startsWith("$") ? `$${identifier(one.slice(1))}` : identifier(one),
    );
    return append(before, `def ${call(identifier(name), list)}: ${code(body)}; `, true);
  },
  format(before: Program, name: FormatName | `@${FormatName}`): Program {
    const format = FORMATS.find((known) => name === known || name === `@${known}`);
    if (format) return append(before, `@${format}`);
    throw new TypeError(`expected one of ${FORMATS.join(", ")}, found ${inBackticks(String(name))}`);
  },
};

function call(name: string, args: readonly string[]): string {
  return args.length === 0 ? name : `${name}(${args.join("; ")})`;
}

type Step = (before: Program, ...args: never[]) => Program;

function builtinStep(method: string, signature: string): Step {
  const name = JQ_NAMES[method] ?? method.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  const least = signature.replace(/[FV]/g, "").length;
  return (before, ...all: unknown[]) => {
    const args = given(all);
    if (args.length < least || args.length > signature.length) {
      const wanted = least === signature.length ? least : `${least} to ${signature.length}`;
      throw new TypeError(
        `${method} takes ${wanted} argument${wanted === 1 ? "" : "s"}, found ${args.length}`,
      );
    }
    return append(
      before,
      call(
        name,
        args.map((arg, index) => (/f/i.test(signature[index]) ? code : literal)(arg)),
      ),
    );
  };
}

/** Every method that adds to a program. */
export function listSteps(): [string, Step][] {
  const builtins = Object.entries(BUILTINS).flatMap(([signature, methods]) =>
    methods.map((method): [string, Step] => [method, builtinStep(method, signature)]),
  );
  const operators = Object.entries(OPERATORS).map(([method, operator]): [string, Step] => [
    method,
    (before, operand: Filter) => append(before, `. ${operator} (${code(operand)})`),
  ]);
  return [...builtins, ...operators, ...Object.entries<Step>(FORMS)];
}

type ArgumentsOf<Signature> = Signature extends `${infer Letter}${infer Rest}`
  ? {
      f: [Filter, ...ArgumentsOf<Rest>];
      v: [unknown, ...ArgumentsOf<Rest>];
      F: Partial<[Filter, ...ArgumentsOf<Rest>]>;
      V: [unknown?];
    }[Letter & ("f" | "v" | "F" | "V")]
  : [];

/** The arguments of each method in the tables. */
export type StepArguments = {
  [Signature in keyof typeof BUILTINS as (typeof BUILTINS)[Signature][number]]: ArgumentsOf<Signature>;
} & { [Method in keyof typeof OPERATORS]: [operand: Filter] } & {
  [Method in keyof typeof FORMS]: Parameters<(typeof FORMS)[Method]> extends [Program, ...infer Rest]
    ? Rest
    : never;
};
