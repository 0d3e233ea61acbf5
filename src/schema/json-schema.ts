import { type Data, readData } from "../api/index.js";
import { decode } from "../decode/index.js";
import { encodeBytes, encodeText } from "../encode/index.js";
import { checkOptions, type Checked } from "../options/check.js";
import { resolveOptions, resolveEntryOptions } from "../options/resolve.js";
import { changeSettings, type DecodeOptions, type EncodeOptions, variant } from "../options/settings.js";
import { code, flag, text } from "../options/specs.js";
import { readerFor } from "../query/shared/reading.js";
import { quote } from "../values/describe.js";
import type { Input } from "../values/input.js";
import { childAt, findPointerFault, splitPointer } from "../values/pointer.js";
import type { Reader } from "../values/reader.js";
import { compile } from "./compile.js";
import { versionOfOption, type Draft } from "./drafts.js";
import { listViolations, SchemaError, type Violation } from "./error.js";
import type { Failure } from "./failure.js";
import { Registry } from "./registry.js";
import { reshape } from "./reshape.js";
import { toViolations } from "./violations.js";
import { findFailures, withinStack, type Node } from "./visit.js";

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
  draft: code<Draft>('4, 6, 7, "2019-09" or "2020-12"', (draft) => versionOfOption(draft) !== undefined),
  schemas: code<NonNullable<JsonSchemaOptions["schemas"]>>(
    "an object",
    (value) => typeof value === "object" && value !== null,
  ),
  formats: flag(),
};
const SCHEMA_DECODE_OPTIONS = { greedy: flag(), query: text() };
const VALIDATE_OPTIONS = { ...SCHEMA_DECODE_OPTIONS, throws: flag() };

/** Settings that give the data as it is written: every digit kept, and nothing replaced by the caller's code. */
const asWritten = variant({
  allowBignum: true,
  booleanValues: undefined,
  filterJsonObject: undefined,
  filterJsonSingleKeyObject: undefined,
});

function stepsOfQuery(query: string): string[] {
  if (query !== "" && !query.startsWith("/")) return [query];
  if (findPointerFault(query) < 0) return splitPointer(query);
  throw new TypeError(
    `option query: ${quote(query)} is not a JSON Pointer, since "~" must be followed by 0 or 1`,
  );
}

/** A JSON Schema, checked and ready for any number of documents. */
export class JsonSchema {
  readonly #root: Node;

  /** Takes the schema as a value, text or bytes. Throws a `SchemaError` if it is broken or incomplete. */
  constructor(schema: Data, options: JsonSchemaOptions = {}) {
    const { reference = "#", strict, draft, schemas = {}, formats } = checkOptions(options, SCHEMA_OPTIONS);
    const version = versionOfOption(draft);
    const registry = new Registry(
      schema,
      schemas instanceof Map ? schemas : Object.entries(schemas),
      version,
    );
    this.#root = compile(registry, reference, { strict, formats, trusted: false });
  }

  /** Checks a value, text or bytes. Text that is not JSON throws a `DecodeError`. */
  validate(data: Data, options: SchemaValidateOptions = {}): SchemaResult {
    const { settings: given, own } = resolveEntryOptions(options, VALIDATE_OPTIONS);
    const settings = asWritten(given);
    const reader = readerFor(data, settings, { keepsNonFinite: true });
    const failures = this.#failuresOf(reader.hold(readData(data, settings)), reader, own);
    if (failures.length === 0) return { valid: true, errors: [] };
    const errors = toViolations(failures, data, settings);
    if (own.throws) throw new SchemaError("INVALID_DATA", listViolations(errors), errors);
    return { valid: false, errors };
  }

  /** The value of valid text or bytes, as the decoding options say. Throws a `SchemaError` for any other. */
  decode<Value = unknown>(input: Input, options: SchemaDecodeOptions = {}): Value {
    const { settings } = resolveEntryOptions(options, SCHEMA_DECODE_OPTIONS);
    this.validate(input, { ...options, throws: true });
    return decode(input, settings) as Value;
  }

  /** JSON text in which scalars are boxed or unboxed as the schema wants. It does not validate. */
  serialise(value: unknown, options: EncodeOptions & { utf8: true }): Uint8Array;
  serialise(value: unknown, options?: EncodeOptions): string;
  serialise(value: unknown, options?: EncodeOptions): string | Uint8Array {
    const settings = resolveOptions(options);
    // A trip through text turns dates, maps, typed arrays and `toJSON` into what the schema describes.
    const plain = changeSettings(asWritten(settings), {
      allowNonref: true,
      keepNumberText: true,
      maxSize: 0,
    });
    const written = decode(encodeText(value, plain), plain);
    const shaped = withinStack(() => reshape(written, this.#root));
    return (settings.utf8 ? encodeBytes : encodeText)(shaped, changeSettings(settings, { unbox: false }));
  }

  #failuresOf(root: unknown, reader: Reader, { greedy, query }: Checked<typeof VALIDATE_OPTIONS>): Failure[] {
    if (query === undefined) return findFailures(this.#root, root, greedy, reader);
    const steps = stepsOfQuery(query);
    let part = root;
    for (const [index, step] of steps.entries()) {
      part = childAt(part, step, reader);
      if (part !== undefined) continue;
      return [
        { steps: steps.slice(0, index), keyword: "query", message: `missing the queried ${quote(step)}` },
      ];
    }
    const failures = findFailures(this.#root, part, greedy, reader);
    return failures.map((failure) => ({ ...failure, steps: [...steps, ...failure.steps] }));
  }
}
