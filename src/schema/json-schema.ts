import { type Data } from "../api/index.js";
import { decode } from "../decode/index.js";
import { encodeBytes, encodeText } from "../encode/index.js";
import { asWritten, decodeAsWritten, type JustDecoded } from "../options/as-written.js";
import { checkOptions } from "../options/check.js";
import { resolveOptions, resolveEntryOptions } from "../options/resolve.js";
import {
  changeSettings,
  type DecodeOptions,
  DEFAULT_SETTINGS,
  type EncodeOptions,
  type Settings,
} from "../options/settings.js";
import { choice, code, flag, text } from "../options/specs.js";
import { quote } from "../values/describe.js";
import { isInput, type Input } from "../values/input.js";
import { ownProperty } from "../values/kinds.js";
import { childAt, findPointerFault, splitPointer } from "../values/pointer.js";
import { Adjuster, type Adjustments } from "./adjust/adjust.js";
import { redecode } from "./adjust/redecode.js";
import { compile } from "./load/compile.js";
import { dialectOfOption, type Draft } from "./load/drafts.js";
import { listViolations, SchemaError, type Violation } from "./error.js";
import { explainOverflow, isValid, plainKind, SchemaRun, type SchemaNode } from "./check/node.js";
import { findFailures } from "./explain/explain.js";
import { formatSchemaPath, type Failure } from "./explain/failure.js";
import { KindBit } from "./check/model.js";
import { Registry } from "./load/registry.js";
import { reshape } from "./reshape/reshape.js";
import { type Judgement, standardProps, type StandardProps } from "./standard.js";
import { toViolations } from "./explain/violations.js";

/** How a schema is read. */
export interface JsonSchemaOptions {
  /** Validate against this part of the schema, such as `#/definitions/x`. */
  reference?: string | undefined;
  /** Refuse a schema that has an unknown keyword or format. */
  strict?: boolean | undefined;
  /** The draft of a schema without `$schema`. The default is 2020-12. */
  draft?: Draft | undefined;
  /** The schemas that `$ref` may name, by URI. Each is a value, text or bytes. */
  schemas?: Readonly<Record<string, Data>> | ReadonlyMap<string, Data> | undefined;
  /** Assert `format`, which is otherwise only a note. */
  formats?: boolean | undefined;
  /** A missing property gets a fresh copy of its `default`, before `required` is checked. */
  useDefaults?: boolean | undefined;
  /** Convert between string, number, boolean and null where a value has none of the types wanted. */
  coerceTypes?: boolean | undefined;
  /** Drop the members that `additionalProperties: false` would refuse. */
  removeAdditional?: boolean | undefined;
  /** In a request a `readOnly` property is refused, and not required. In a response, a `writeOnly` one. */
  access?: "request" | "response" | undefined;
}

/** The options of `JsonSchema.decode`. */
export interface SchemaDecodeOptions extends DecodeOptions {
  /** Find every error, not just the first. */
  greedy?: boolean | undefined;
  /** Validate only this part of the data: a JSON Pointer, or a top-level key. */
  query?: string | undefined;
}

/** The options of `JsonSchema.validate`. */
export interface SchemaValidateOptions extends SchemaDecodeOptions {
  /** Throw a `SchemaError` if the data is invalid. */
  throws?: boolean | undefined;
}

/** The verdict on some data. */
export interface SchemaResult {
  valid: boolean;
  errors: Violation[];
}

const SCHEMA_OPTIONS = {
  reference: text(),
  strict: flag(),
  draft: code<Draft>(
    '4, 6, 7, "2019-09", "2020-12" or "openapi-3.0"',
    (draft) => dialectOfOption(draft) !== undefined,
  ),
  schemas: code<NonNullable<JsonSchemaOptions["schemas"]>>(
    "an object",
    (value) => typeof value === "object" && value !== null,
  ),
  formats: flag(),
  useDefaults: flag(),
  coerceTypes: flag(),
  removeAdditional: flag(),
  access: choice(["request", "response"], undefined),
};
const SCHEMA_DECODE_OPTIONS = { greedy: flag(), query: text() };
const VALIDATE_OPTIONS = { ...SCHEMA_DECODE_OPTIONS, throws: flag() };

/** What the options of one call come to. */
interface Call {
  readonly settings: Settings;
  /** The settings under which the schema sees the data. */
  readonly exact: Settings;
  readonly greedy: boolean;
  readonly query: string | undefined;
  readonly throws: boolean;
}

const PLAIN_CALL: Call = {
  settings: DEFAULT_SETTINGS,
  exact: asWritten(DEFAULT_SETTINGS),
  greedy: false,
  query: undefined,
  throws: false,
};
/** Standard Schema has no options, so it takes and gives exact numbers. */
const STANDARD_CALL: Call = { ...PLAIN_CALL, settings: PLAIN_CALL.exact, greedy: true };

function callOf(options: SchemaValidateOptions | undefined, specs: typeof SCHEMA_DECODE_OPTIONS): Call {
  if (options === undefined) return PLAIN_CALL;
  const { settings, own } = resolveEntryOptions(options, specs);
  const throws = ownProperty(own, "throws") === true;
  return { settings, exact: asWritten(settings), greedy: own.greedy, query: own.query, throws };
}

function refusal(errors: Violation[]): SchemaError {
  return new SchemaError("INVALID_DATA", listViolations(errors), errors);
}

function verdictOf(errors: Violation[], call: Call): SchemaResult {
  if (call.throws && errors.length > 0) throw refusal(errors);
  return { valid: errors.length === 0, errors };
}

function stepsOfQuery(query: string): string[] {
  if (query !== "" && !query.startsWith("/")) return [query];
  if (findPointerFault(query) < 0) return splitPointer(query);
  throw new TypeError(
    `option query: ${quote(query)} is not a JSON Pointer, since "~" must be followed by 0 or 1`,
  );
}

/** A JSON Schema, checked and ready for any number of documents. `Described` is the type of the values that it takes. */
export class JsonSchema<Described = unknown> {
  readonly #root: SchemaNode;
  /** `undefined` if the schema changes no data. */
  readonly #adjustments: Adjustments | undefined;
  #standard: StandardProps | undefined;

  /** Takes the schema as a value, text or bytes. Throws a `SchemaError` if it is broken or incomplete. */
  constructor(schema: Data, options: JsonSchemaOptions = {}) {
    const {
      reference = "#",
      strict,
      draft,
      schemas = {},
      formats,
      access,
      useDefaults,
      coerceTypes,
      removeAdditional,
    } = checkOptions(options, SCHEMA_OPTIONS);
    const registry = new Registry(
      schema,
      schemas instanceof Map ? schemas : Object.entries(schemas),
      dialectOfOption(draft),
    );
    this.#root = compile(registry, reference, { strict, formats, access, trusted: false });
    if (useDefaults || coerceTypes || removeAdditional)
      this.#adjustments = { useDefaults, coerceTypes, removeAdditional };
  }

  /** Standard Schema 1, for frameworks. It takes values only, so a string is a string. */
  get "~standard"(): StandardProps<Described> {
    return (this.#standard ??= standardProps((value, decoded) =>
      this.#judgeStandard(value, decoded),
    )) as StandardProps<Described>;
  }

  /** Checks a value, text or bytes. Text that is not JSON throws a `DecodeError`. */
  validate(data: Data, options?: SchemaValidateOptions): SchemaResult {
    const call = callOf(options, VALIDATE_OPTIONS);
    if (this.#adjustments !== undefined) return verdictOf(this.#errorsOnceAdjusted(data, call), call);
    const run = new SchemaRun(call.exact, false);
    const kind = plainKind(data, run) & KindBit.CONTAINER;
    const isPlain = kind !== 0 && call.query === undefined;
    // The usual call, on valid plain data, goes no further.
    if (isPlain && isValid(this.#root, data, run, kind)) return { valid: true, errors: [] };
    const errors = isInput(data)
      ? this.#errorsOf(decode(data, call.exact), new SchemaRun(call.exact, true), call, data)
      : isPlain
        ? this.#explain(data, run, call)
        : this.#errorsOf(data, run, call);
    return verdictOf(errors, call);
  }

  /** The value of valid text or bytes, as the decoding options say. Throws a `SchemaError` for any other. */
  decode<Value = Described>(input: Input, options?: SchemaDecodeOptions): Value {
    const call = callOf(options, SCHEMA_DECODE_OPTIONS);
    const { settings, exact } = call;
    const { written, isAsAsked } = decodeAsWritten(settings, (exact) => decode(input, exact), exact);
    const run = new SchemaRun(exact, true);
    // The usual call, on valid data, goes no further.
    if (isAsAsked && call.query === undefined && this.#adjustments === undefined) {
      if (isValid(this.#root, written, run)) return written as Value;
      throw refusal(this.#explain(written, run, call, input));
    }
    const { value, errors } = this.#judge(written, run, call, isAsAsked, input);
    if (errors.length > 0) throw refusal(errors);
    return (isAsAsked || !Object.is(value, written) ? value : decode(input, settings)) as Value;
  }

  /** JSON text in which scalars are boxed or unboxed as the schema wants. It does not validate. */
  serialise(value: unknown, options: EncodeOptions & { utf8: true }): Uint8Array;
  serialise(value: unknown, options?: EncodeOptions): string;
  serialise(value: unknown, options?: EncodeOptions): string | Uint8Array {
    const settings = resolveOptions(options);
    // A trip through text turns dates, maps, typed arrays and `toJSON` into what the schema describes.
    const plain = changeSettings(asWritten(settings), {
      allowNonref: true,
      indent: false,
      keepNumberText: true,
      maxSize: 0,
    });
    const written = decode(encodeText(value, plain), plain);
    let shaped: unknown;
    try {
      shaped = reshape(written, this.#root);
    } catch (error) {
      throw explainOverflow(error);
    }
    return (settings.utf8 ? encodeBytes : encodeText)(
      shaped,
      changeSettings(settings, { replacer: undefined, unbox: false }),
    );
  }

  #adjust(value: unknown, run: SchemaRun, { settings, query }: Call): unknown {
    const steps = query === undefined ? [] : stepsOfQuery(query);
    return new Adjuster(this.#adjustments!, run, settings.allowBignum).adjust(value, this.#root, steps);
  }

  #errorsOnceAdjusted(data: Data, call: Call): Violation[] {
    const source = isInput(data) ? data : undefined;
    const run = new SchemaRun(call.exact, source !== undefined);
    const value = source === undefined ? data : decode(source, call.exact);
    return this.#errorsOf(this.#adjust(value, run, call), run, call, source);
  }

  /** The errors of a document as written, and the document: itself, or if it was adjusted, as the options say. */
  #judge(written: unknown, run: SchemaRun, call: Call, isAsAsked: boolean, source?: Input): Judgement {
    if (this.#adjustments === undefined)
      return { value: written, errors: this.#errorsOf(written, run, call, source) };
    // A default may bring in an exact number that the options would not give.
    const adjusted = decodeAsWritten(call.settings, () => this.#adjust(written, run, call), call.exact);
    const value = adjusted.written;
    const errors = this.#errorsOf(value, run, call, source);
    const isFinal = errors.length > 0 || Object.is(value, written) || (isAsAsked && adjusted.isAsAsked);
    return { value: isFinal ? value : redecode(value, call.settings), errors };
  }

  #judgeStandard(value: unknown, decoded: JustDecoded | undefined): Judgement {
    const run = new SchemaRun(STANDARD_CALL.exact, decoded?.isAsAsked ?? false);
    if (decoded === undefined) return this.#judge(value, run, STANDARD_CALL, true);
    return this.#judge(value, run, { ...STANDARD_CALL, settings: decoded.settings }, decoded.isAsAsked);
  }

  /** The errors of a value, in which a string is a string. `source` is the text that it came from, if any. */
  #errorsOf(
    value: unknown,
    run = new SchemaRun(PLAIN_CALL.exact, false),
    call = PLAIN_CALL,
    source?: Input,
  ): Violation[] {
    if (call.query === undefined) {
      const seen = run.read(value, "");
      return isValid(this.#root, seen, run) ? [] : this.#explain(seen, run, call, source);
    }
    const failures = this.#failuresAt(stepsOfQuery(call.query), value, run, call.greedy);
    return failures.length === 0 ? [] : toViolations(failures, source, call.exact);
  }

  /** The errors of a seen value that is known to be invalid. */
  #explain(seen: unknown, run: SchemaRun, call: Call, source?: Input): Violation[] {
    const failures = findFailures(this.#root, seen, run, call.greedy);
    if (failures.length > 0) return toViolations(failures, source, call.exact);
    // A getter may give the second pass other data than the first. The verdict stands.
    return [{ path: "", keyword: "schema", message: "does not match the schema", schemaPath: "#" }];
  }

  #failuresAt(steps: readonly string[], value: unknown, run: SchemaRun, greedy: boolean): Failure[] {
    const { reader } = run;
    let part = reader.hold(value);
    for (const [index, step] of steps.entries()) {
      part = childAt(part, step, reader);
      if (part !== undefined) continue;
      const { origin } = this.#root;
      const schemaPath = formatSchemaPath(origin.document.name, origin.steps);
      return [
        {
          steps: steps.slice(0, index),
          keyword: "query",
          message: `missing the queried ${quote(step)}`,
          schemaPath,
        },
      ];
    }
    const seen = reader.see(part);
    return isValid(this.#root, seen, run) ? [] : findFailures(this.#root, seen, run, greedy, steps);
  }
}
