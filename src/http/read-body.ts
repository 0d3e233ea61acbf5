import type { StandardSchemaV1 } from "@standard-schema/spec";
import { decode, DecodeError } from "../decode/index.js";
import { asWritten, isAsAsked } from "../options/as-written.js";
import { checkOptions } from "../options/check.js";
import { resolveNativeOptions } from "../options/resolve.js";
import { type DecodeOptions, type Given, OPTIONS, type Settings } from "../options/settings.js";
import { code, isFunction } from "../options/specs.js";
import { notJson, refusedBySchema } from "./error.js";
import { messageOf, type NodeMessage } from "./message.js";
import { receive } from "./receive.js";

/** The options of `parse`, and a schema. For a request, `maxSize` is 1 MiB and `protoKeys` is `"error"`. */
export interface BodyOptions<Value = unknown> extends Given<DecodeOptions> {
  /** A `JsonSchema` or any Standard Schema. The result is what it gives. */
  schema?: StandardSchemaV1<unknown, Value> | undefined;
}

type BodySource = Request | Response | NodeMessage;

const OWN_OPTIONS = {
  schema: code<StandardSchemaV1>("a JsonSchema or a Standard Schema", (value) =>
    isFunction((value as StandardSchemaV1 | null)?.["~standard"]?.validate),
  ),
};

interface Rules {
  readonly settings: Settings;
  readonly schema: StandardSchemaV1 | undefined;
}

export function rulesOf(options: BodyOptions | undefined, isRequest: boolean): Rules {
  const { schema } = checkOptions(options, OWN_OPTIONS, OPTIONS);
  const given = { ...options };
  if (isRequest && given.maxSize === undefined) given.maxSize = 2 ** 20;
  if (isRequest && given.protoKeys === undefined) given.protoKeys = "error";
  return { settings: resolveNativeOptions(given, OWN_OPTIONS), schema };
}

function decodeBody(bytes: Uint8Array, settings: Settings): unknown {
  try {
    return decode(bytes, settings);
  } catch (error) {
    throw error instanceof DecodeError ? notJson(error) : error;
  }
}

export async function applySchema(value: unknown, schema: StandardSchemaV1 | undefined): Promise<unknown> {
  if (schema === undefined) return value;
  const result = await schema["~standard"].validate(value);
  if (result.issues) throw refusedBySchema(result.issues);
  return result.value;
}

/** A `JsonSchema` judges the document as it is written. Any other schema gets the value that the options give. */
export async function valueOfBody(bytes: Uint8Array, { settings, schema }: Rules): Promise<unknown> {
  if (schema?.["~standard"].vendor !== "jsonxs") return applySchema(decodeBody(bytes, settings), schema);
  const written = await applySchema(decodeBody(bytes, asWritten(settings)), schema);
  return isAsAsked(written, settings) ? written : decodeBody(bytes, settings);
}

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
  const message = messageOf(await source);
  const rules = rulesOf(options, message.isRequest);
  return valueOfBody(await receive(message, rules.settings), rules);
}
