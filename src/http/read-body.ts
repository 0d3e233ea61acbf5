import type { StandardSchemaV1 } from "@standard-schema/spec";
import { decode, DecodeError } from "../decode/index.js";
import { decodeAsWritten, JustDecoded } from "../options/as-written.js";
import { type Checked, checkOptions } from "../options/check.js";
import { resolveNativeOptions } from "../options/resolve.js";
import { type DecodeOptions, type Given, OPTIONS, type Settings } from "../options/settings.js";
import { code, flag, isFunction } from "../options/specs.js";
import { notJson, refusedBySchema } from "./error.js";
import { isTypePattern } from "./headers.js";
import { type Admission, type BodySource, messageOf, receive } from "./receive.js";

interface BytesOptions extends Given<DecodeOptions> {
  /** The media types that a request may have, in place of the JSON ones: `["text/plain", "application/*+json"]`. */
  types?: readonly string[] | undefined;
  /** An empty body passes, whatever its type. Its value is `undefined`, and no schema is asked. */
  allowEmpty?: boolean | undefined;
}

/** The options of `parse`, and those of a body. For a request, `maxSize` is 1 MiB and `protoKeys` is `"error"`. */
export interface BodyOptions<Value = unknown> extends BytesOptions {
  /** A `JsonSchema` or any Standard Schema. The result is what it gives. */
  schema?: StandardSchemaV1<unknown, Value> | undefined;
}

const BYTES_OPTIONS = {
  types: code<readonly string[]>(
    'a list of media types such as "text/plain" or "application/*+json"',
    (value) => Array.isArray(value) && value.length > 0 && value.every(isTypePattern),
  ),
  allowEmpty: flag(),
};

export const BODY_OPTIONS = {
  ...BYTES_OPTIONS,
  schema: code<StandardSchemaV1>("a JsonSchema or a Standard Schema", (value) =>
    isFunction((value as StandardSchemaV1 | null)?.["~standard"]?.validate),
  ),
};

const REQUEST_DEFAULTS: Given = { maxSize: 2 ** 20, protoKeys: "error" };

interface Rules extends Admission {
  readonly settings: Settings;
  readonly schema: StandardSchemaV1 | undefined;
}

/** `specs` are the options that the caller takes beside the codec's. */
export function rulesOf(
  options: BytesOptions | undefined,
  isRequest: boolean,
  specs: typeof BYTES_OPTIONS,
): Rules {
  const own: Partial<Checked<typeof BODY_OPTIONS>> | undefined =
    options === undefined ? undefined : checkOptions(options, specs, OPTIONS);
  const settings = resolveNativeOptions(options, specs, isRequest ? REQUEST_DEFAULTS : undefined);
  return { settings, schema: own?.schema, types: own?.types, allowEmpty: own?.allowEmpty === true };
}

function decodeBody(bytes: Uint8Array, settings: Settings): unknown {
  try {
    return decode(bytes, settings, settings.reviver, true);
  } catch (error) {
    throw error instanceof DecodeError ? notJson(error, bytes.length === 0) : error;
  }
}

function outputOf(result: StandardSchemaV1.Result<unknown>): unknown {
  if (result.issues) throw refusedBySchema(result.issues);
  return result.value;
}

export async function applySchema(value: unknown, schema: StandardSchemaV1 | undefined): Promise<unknown> {
  return schema === undefined ? value : outputOf(await schema["~standard"].validate(value));
}

/**
 * The value, or a promise of it. A `JsonSchema` judges the document as it is written, and at once. Any other schema
 * gets the value that the options give.
 */
export function valueOfBody(bytes: Uint8Array, { settings, schema, allowEmpty }: Rules): unknown {
  if (allowEmpty && bytes.length === 0) return undefined;
  if (schema === undefined) return decodeBody(bytes, settings);
  const standard = schema["~standard"];
  if (standard.vendor !== "jsonxs") return applySchema(decodeBody(bytes, settings), schema);
  const { written, isAsAsked } = decodeAsWritten(settings, (exact) => decodeBody(bytes, exact));
  const result = standard.validate(written, new JustDecoded(settings, isAsAsked));
  const finish = (settled: StandardSchemaV1.Result<unknown>): unknown => {
    const output = outputOf(settled);
    return isAsAsked || !Object.is(output, written) ? output : decodeBody(bytes, settings);
  };
  return result instanceof Promise ? result.then(finish) : finish(result);
}

const isPromise = (source: unknown): source is PromiseLike<BodySource> =>
  isFunction((source as PromiseLike<unknown> | null | undefined)?.then);

/** With `allowEmpty` there may be no value. */
export async function readBody<Value = unknown>(
  source: BodySource | PromiseLike<BodySource>,
  options: BodyOptions<Value> & { allowEmpty: boolean },
): Promise<Value | undefined>;
export async function readBody<Value>(
  source: BodySource | PromiseLike<BodySource>,
  options: BodyOptions & { allowEmpty: boolean },
): Promise<Value | undefined>;
/**
 * The body of a request or a response, decoded by the rules of `parse`.
 * @throws {BodyError} If the body is not JSON, too large, of another type, or refused by the schema.
 * @example
 * const order = await readBody(request, { schema, allowBignum: true });
 */
export async function readBody<Value = unknown>(
  source: BodySource | PromiseLike<BodySource>,
  options?: BodyOptions<Value>,
): Promise<Value>;
/** With a schema that has no type of its own, such as a `JsonSchema`, the caller may name one. */
export async function readBody<Value>(
  source: BodySource | PromiseLike<BodySource>,
  options?: BodyOptions,
): Promise<Value>;
export async function readBody(
  source: BodySource | PromiseLike<BodySource>,
  options?: BodyOptions,
): Promise<unknown> {
  const message = messageOf(isPromise(source) ? await source : source);
  const rules = rulesOf(options, message.isRequest, BODY_OPTIONS);
  return valueOfBody(await receive(message, rules.settings.maxSize, rules), rules);
}

/**
 * The bytes of a body, inflated and unchecked, under `readBody`'s rules for size, type and encoding.
 * @throws {BodyError} If the body is too large, or of another type or encoding.
 * @example
 * const [type] = pick(await readBytes(request), ["/type"]);
 */
export async function readBytes(
  source: BodySource | PromiseLike<BodySource>,
  options?: BytesOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const message = messageOf(isPromise(source) ? await source : source);
  const rules = rulesOf(options, message.isRequest, BYTES_OPTIONS);
  const { buffer, byteOffset, length } = await receive(message, rules.settings.maxSize, rules);
  // Node's chunks are `Buffer`s, whose `slice` and `toJSON` differ.
  return new Uint8Array(buffer as ArrayBuffer, byteOffset, length);
}
