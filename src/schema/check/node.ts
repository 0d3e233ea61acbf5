// A compiled schema is a graph of nodes, and a run is one walk of some data through it.
// A node gives its verdict, valid or not, by a set of allowed kinds and at most one closure.
// "Seen" means in JSON form, one level deep: values/reader.ts explains the term.
import { hasHooks } from "../../decode/index.js";
import type { Settings } from "../../options/settings.js";
import { readerFor } from "../../query/shared/reading.js";
import { ownProperty, type Members } from "../../values/kinds.js";
import { RawJson } from "../../values/raw-json.js";
import type { Reader } from "../../values/reader.js";
import type { Details, Failure, Words } from "../explain/failure.js";
import type { Version } from "../load/drafts.js";
import { bitOf, KindBit, MAX_DEPTH, tooDeep } from "./model.js";

/** A verdict on a seen value of the given kind, `depth` levels down in the data. */
export type Test = (value: never, kind: number, depth: number, run: SchemaRun) => boolean;

/** Whether some keyword has evaluated the member or item at a step. */
export type IsEvaluated = (step: never) => boolean;

/** Doubles, or strings by their length, that are sure to pass. A test decides on all other values. */
export interface SafeRange {
  readonly kinds: number;
  readonly least: number;
  readonly most: number;
}

export const NO_RANGE: SafeRange = { kinds: 0, least: -Infinity, most: Infinity };

/** What one keyword, or a few that work together, ask of a value. */
export interface Rule {
  /** No other kind passes. `test` is asked only about these. */
  readonly kinds?: number;
  readonly test?: Test | undefined;
  /** Spares most calls of `test`. */
  readonly safe?: SafeRange | undefined;
  /** Takes the place of `test` under `unevaluated…`, and adds what the rule has evaluated to `covers`. */
  readonly collect?:
    | ((value: never, kind: number, depth: number, run: SchemaRun, covers: IsEvaluated[]) => boolean)
    | undefined;
  /** Reports each way in which the value breaks the rule, if there is any. */
  readonly explain: (visit: Visit) => void;
}

/** What a rule is given in the second pass: a seen value, and the means to report on it. */
export interface Visit {
  readonly value: unknown;
  readonly kind: number;
  readonly depth: number;
  readonly run: SchemaRun;
  /** Whether no more failures are wanted. */
  readonly isDone: boolean;
  /** The last step to the value. */
  readonly step: string | undefined;
  /** Reports that the value breaks `keyword` of `node`, or the node itself if that is `false`. */
  fail(node: SchemaNode, keyword: string, words: Words, details?: Details): void;
  /** Reports what `node` has against the value. */
  apply(node: SchemaNode): void;
  /** Reports what `node` has against a seen child. */
  descend(node: SchemaNode, step: string | number, child: unknown): void;
  /** What a branch has against the value, without reporting it. */
  failuresOf(branch: SchemaNode): readonly Failure[];
  passes(test: Test): boolean;
  matches(node: SchemaNode): boolean;
}

/** The dynamic anchors of one resource, or all that are in force. */
export type DynamicScope = ReadonlyMap<string, SchemaNode>;

/** A resolved reference. With `anchor`, the outermost resource that has that dynamic anchor wins. */
export interface Link {
  readonly target: SchemaNode;
  readonly anchor: string | undefined;
}

type Table<Entry> = Readonly<Record<string, Entry>>;

/** The keywords that count in a subschema, with subschemas as nodes. Neither it nor a table has a prototype. */
export interface Keywords extends Members {
  type?: string | string[];
  enum?: unknown[];
  pattern?: RegExp;
  format?: ((text: string) => boolean) | undefined;
  $ref?: Link;
  allOf?: SchemaNode[];
  anyOf?: SchemaNode[];
  oneOf?: SchemaNode[];
  not?: SchemaNode;
  if?: SchemaNode;
  then?: SchemaNode;
  else?: SchemaNode;
  /** In every draft the schemas of the first items, with `items` for the rest. */
  prefixItems?: SchemaNode[];
  items?: SchemaNode | undefined;
  contains?: SchemaNode;
  unevaluatedItems?: SchemaNode;
  required?: string[];
  properties?: Table<SchemaNode>;
  patternProperties?: { pattern: RegExp; node: SchemaNode }[];
  additionalProperties?: SchemaNode;
  propertyNames?: SchemaNode;
  unevaluatedProperties?: SchemaNode;
  dependencies?: Table<SchemaNode | string[]>;
  dependentRequired?: Table<string[]>;
  dependentSchemas?: Table<SchemaNode>;
  /** Not a keyword: the schema is `false`, and this is the keyword that holds it. */
  refusedBy?: string;
  /** Not a keyword: these anchors come into force for `$ref`. */
  enters?: DynamicScope;
}

/** Where a subschema is written. */
export interface Origin {
  readonly schema: unknown;
  readonly steps: readonly string[];
  readonly document: { readonly name: string };
  readonly resource: { readonly dialect: { readonly version: Version } };
}

/** The kinds that every rule allows. */
export function commonKinds(rules: readonly Rule[]): number {
  return rules.reduce<number>((kinds, rule) => kinds & (rule.kinds ?? KindBit.ANY), KindBit.ANY);
}

/** One test for all the rules, or `undefined` if none has any. */
export function commonTest(rules: readonly Rule[]): Test | undefined {
  const tests = rules.flatMap((rule) => rule.test ?? []);
  if (tests.length <= 1) return tests[0];
  const [first, second] = tests;
  if (tests.length === 2) {
    return (value, kind, depth, run) => first(value, kind, depth, run) && second(value, kind, depth, run);
  }
  return (value, kind, depth, run) => {
    for (let index = 0; index < tests.length; index++)
      if (!tests[index](value, kind, depth, run)) return false;
    return true;
  };
}

/** The range that is safe under every rule. */
function commonRange(rules: readonly Rule[]): SafeRange {
  let { least, most } = NO_RANGE;
  let kinds = commonKinds(rules) & (KindBit.NUMBER | KindBit.STRING);
  for (const { test, safe = NO_RANGE } of rules) {
    if (test === undefined) continue;
    kinds &= safe.kinds;
    least = Math.max(least, safe.least);
    most = Math.min(most, safe.most);
  }
  return kinds === 0 ? NO_RANGE : { kinds, least, most };
}

/** Closures are made when a value first arrives, so a cycle needs no care and an unused part costs nothing. */
export class SchemaNode {
  kinds: number = KindBit.ANY;
  test: Test | undefined = (value, kind, depth, run) => accepts(this.built(), value, kind, depth, run);
  safe: SafeRange = NO_RANGE;
  readonly keywords: Keywords = Object.create(null);
  readonly origin: Origin;
  readonly #makeRules: (node: SchemaNode) => Rule[];
  #rules: readonly Rule[] | undefined;

  constructor(origin: Origin, makeRules: (node: SchemaNode) => Rule[]) {
    this.origin = origin;
    this.#makeRules = makeRules;
  }

  get rules(): readonly Rule[] {
    return this.built().#rules!;
  }

  /** The node, with `kinds`, `test` and `safe` in their final form. */
  built(): this {
    if (this.#rules !== undefined) return this;
    const rules = this.#makeRules(this);
    this.test = commonTest(rules);
    this.kinds = commonKinds(rules);
    this.safe = commonRange(rules);
    this.#rules = rules;
    return this;
  }
}

/** The verdict on a seen value. */
export function accepts(
  node: SchemaNode,
  value: unknown,
  kind: number,
  depth: number,
  run: SchemaRun,
): boolean {
  if ((node.kinds & kind) === 0) return false;
  const { test } = node;
  if (test === undefined) return true;
  if (depth > MAX_DEPTH) throw tooDeep();
  return test(value as never, kind, depth, run);
}

/** The verdict on an item of a seen array that lies at `depth`. */
export function acceptsItem(
  node: SchemaNode,
  array: readonly unknown[],
  index: number,
  depth: number,
  run: SchemaRun,
): boolean {
  let value = array[index];
  let kind = plainKind(value, run);
  if (kind === 0) kind = bitOf((value = run.read(value, index) ?? null));
  return accepts(node, value, kind, depth + 1, run);
}

/** The verdict of one rule, which adds what it has evaluated to `covers`. */
export function collectRule(
  rule: Rule,
  value: unknown,
  kind: number,
  depth: number,
  run: SchemaRun,
  covers: IsEvaluated[],
): boolean {
  if (((rule.kinds ?? KindBit.ANY) & kind) === 0) return false;
  if (rule.collect) return rule.collect(value as never, kind, depth, run, covers);
  return rule.test === undefined || rule.test(value as never, kind, depth, run);
}

/** As `accepts`, and adds to `covers` what the node has evaluated, if it accepts. */
export function collect(
  node: SchemaNode,
  value: unknown,
  kind: number,
  depth: number,
  run: SchemaRun,
  covers: IsEvaluated[],
): boolean {
  const before = covers.length;
  for (const rule of node.rules) {
    if (collectRule(rule, value, kind, depth, run, covers)) continue;
    covers.length = before;
    return false;
  }
  return true;
}

/** The verdict on a seen value, as a whole document. */
export function isValid(
  node: SchemaNode,
  value: unknown,
  run: SchemaRun,
  kind = plainKind(value, run) || bitOf(value),
): boolean {
  try {
    return accepts(node, value, kind, 0, run);
  } catch (error) {
    throw explainOverflow(error);
  }
}

const NO_ANCHORS: DynamicScope = new Map();
const { propertyIsEnumerable } = Object.prototype;

/** The state of one validation, and how it reads values. Plain data never reaches the reader. */
export class SchemaRun {
  /** The data comes straight from the decoder, so all of it is in JSON form. */
  readonly isDecoded: boolean;
  /** The dynamic anchors in force. */
  scope: DynamicScope = NO_ANCHORS;
  readonly #settings: Settings;
  readonly #isText: boolean;
  #reader: Reader | undefined;

  /** `isText` if the data was decoded under `settings`. */
  constructor(settings: Settings, isText: boolean) {
    this.isDecoded = isText && !hasHooks(settings);
    this.#settings = settings;
    this.#isText = isText;
  }

  get reader(): Reader {
    return (this.#reader ??= readerFor(this.#isText ? "" : null, this.#settings, { keepsNonFinite: true }));
  }

  /** The JSON form of the value under a key, or `undefined` if it has none. */
  read(value: unknown, key: string | number): unknown {
    return plainKind(value, this) === 0 ? this.reader.see(this.reader.hold(value, key)) : value;
  }

  /** The JSON form of a member of a seen object, or `undefined`. */
  member(object: Members, name: string): unknown {
    if (this.isDecoded) return ownProperty(object, name);
    return propertyIsEnumerable.call(object, name) ? this.read(object[name], name) : undefined;
  }

  /** The names of a seen object's members. */
  names(object: Members): string[] {
    return this.reader.names(object);
  }
}

/** The kind of a value that is plainly its own JSON form, or 0 if only the reader can tell. */
export function plainKind(value: unknown, run: SchemaRun): number {
  if (typeof value === "string") return KindBit.STRING;
  if (typeof value === "number") {
    return Number.isInteger(value) ? KindBit.INTEGER : Number.isFinite(value) ? KindBit.FRACTION : 0;
  }
  if (typeof value === "boolean") return KindBit.BOOLEAN;
  if (typeof value !== "object") return 0;
  return value === null ? KindBit.NULL : containerKind(value, run);
}

function containerKind(value: object, { isDecoded }: SchemaRun): number {
  if (Array.isArray(value))
    return isDecoded || (value as { toJSON?: unknown }).toJSON === undefined ? KindBit.ARRAY : 0;
  if (isDecoded) return value instanceof RawJson ? 0 : KindBit.OBJECT;
  // V8 caches the read of `constructor`, which makes it faster than `Object.getPrototypeOf`.
  return value.constructor === Object && (value as Members).toJSON === undefined ? KindBit.OBJECT : 0;
}

/** What to throw for an error from recursive work. The stack that a level takes depends on the schema. */
export function explainOverflow(error: unknown): unknown {
  const isOverflow = error instanceof Error && /call stack size|too much recursion/i.test(error.message);
  return isOverflow ? tooDeep() : error;
}
