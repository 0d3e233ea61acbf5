// A schema from a file, with the files beside it that it refers to.
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { isWebAddress } from "../../node/open.js";
import { JsonSchema, type JsonSchemaOptions, SchemaError } from "../../schema/index.js";
import { decodeFragment, isConstraint, splitFragment } from "../../schema/internal.js";
import { isObject } from "../../values/kinds.js";
import { childAt, findPointerFault, follow, formatPointer, splitPointer } from "../../values/pointer.js";
import { printable } from "../../values/printable.js";
import { type Job, UsageError } from "../job.js";
import { readOperand, syntaxSettings } from "./operands.js";
import { asData } from "./records.js";

async function readSchema(job: Job, file: string): Promise<unknown> {
  return asData(await readOperand(job, file, "the schema", syntaxSettings(job.settings)));
}

/** The base of a relative or missing `$id`. It is deep so that the `../` steps of a reference are not lost at its root. */
const DEEP_BASE = "root:/1/2/3/4/5/6/7/8/";

/**
 * The local file for a reference to `uri`, taking the files to be laid out as their addresses are. If the root schema
 * is `dir/a.json` with the `$id` `https://example.com/a.json`, then `https://example.com/b/c.json` is `dir/b/c.json`.
 */
function fileFor(uri: string, file: string, root: unknown): string | undefined {
  if (isWebAddress(file)) return undefined;
  if (uri.startsWith("file:")) return fileURLToPath(uri);
  const { $id, id = "" } = Object(root) as { $id?: unknown; id?: unknown };
  const [base, target] = [String($id ?? id), uri].map((address) => new URL(address, DEEP_BASE));
  if (base.protocol !== target.protocol || base.host !== target.host) return undefined;
  const path = posix.relative(base.pathname.replace(/[^/]*$/, ""), target.pathname);
  return join(dirname(file), decodeURIComponent(path));
}

/** The steps to the named schemas of an OpenAPI, Swagger or AsyncAPI document. Any other has none. */
function stepsToSchemas(root: unknown): string[] | undefined {
  if (childAt(root, "swagger") !== undefined) return ["definitions"];
  const steps = ["components", "schemas"];
  const isApi = childAt(root, "openapi") ?? childAt(root, "asyncapi") ?? follow(root, steps);
  return isApi === undefined ? undefined : steps;
}

/**
 * Whether `steps` lead to a part of an API's description that is no schema, such as `/components` or `/paths`.
 * It has no keyword that constrains a value, so as a schema it would accept any data.
 */
function leadsToNonSchema(root: unknown, steps: readonly string[], schemasAt: readonly string[]): boolean {
  const isInNamedSchema =
    steps.length > schemasAt.length && schemasAt.every((step, index) => step === steps[index]);
  if (isInNamedSchema || steps.some((step) => ["schema", "payload", "$defs"].includes(step))) return false;
  const part = follow(root, steps);
  return isObject(part) && Object.keys(part).length > 0 && !Object.keys(part).some(isConstraint);
}

/** @throws {UsageError} If `reference` names an API's document, or a part of it that is no schema. */
function refuseApiDocument(file: string, root: unknown, { reference = "#", draft }: JsonSchemaOptions): void {
  const schemasAt = stepsToSchemas(root);
  const [address, fragment] = splitFragment(reference);
  const pointer = decodeFragment(fragment);
  if (schemasAt === undefined || address !== "" || findPointerFault(pointer) >= 0) return;
  if (!leadsToNonSchema(root, splitPointer(pointer), schemasAt)) return;

  const fault = pointer === "" ? "this describes an API, and" : printable(reference, 200);
  const needsDraft = draft === undefined && /^3(?:\.0|$)/.test(String(childAt(root, "openapi")));
  const flags = needsDraft ? "--draft openapi-3.0 and --reference" : "--reference";
  const named = follow(root, schemasAt);
  const choices = Object.keys(isObject(named) ? named : {}).map(
    (name) => `\n  #${printable(formatPointer([...schemasAt, name]).replaceAll("%", "%25"), 200)}`,
  );
  const list =
    choices.join("") || ` it has none under #${formatPointer(schemasAt)}, so give the pointer to another`;
  throw new UsageError(`${file}: ${fault} is not a schema. Choose one with ${flags}:${list}`);
}

/** @throws {UsageError} If the schema is unreadable, broken or incomplete. */
export async function loadSchema(job: Job, file: string, options: JsonSchemaOptions): Promise<JsonSchema> {
  const root = await readSchema(job, file);
  refuseApiDocument(file, root, options);
  const schemas = new Map<string, unknown>();
  // Each attempt fails on the first schema that is missing, which is then read for the next.
  for (;;) {
    try {
      return new JsonSchema(root, { ...options, schemas });
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const { uri = "" } = error;
      const needed = uri === "" || schemas.has(uri) ? undefined : fileFor(uri, file, root);
      if (needed === undefined) throw new UsageError(`${file}: ${error.message}`);
      schemas.set(uri, await readSchema(job, needed));
    }
  }
}
