// A schema from a file, with the files beside it that it refers to.
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { isWebAddress } from "../node/open.js";
import { JsonSchema, type JsonSchemaOptions, SchemaError } from "../schema/index.js";
import { type Job, UsageError } from "./job.js";
import { readOperand, syntaxSettings } from "./operands.js";
import { asData } from "./records.js";

async function readSchema(job: Job, file: string): Promise<unknown> {
  return asData(await readOperand(job, file, "the schema", syntaxSettings(job.settings)));
}

/** The file that lies to the root schema's `file` as `uri` does to its `$id`. */
function fileFor(uri: string, file: string, root: unknown): string | undefined {
  if (isWebAddress(file)) return undefined;
  if (uri.startsWith("file:")) return fileURLToPath(uri);
  const { $id, id = "" } = Object(root) as { $id?: unknown; id?: unknown };
  const [base, target] = [String($id ?? id), uri].map(
    (address) => new URL(address, "root:/1/2/3/4/5/6/7/8/"),
  );
  if (base.protocol !== target.protocol || base.host !== target.host) return undefined;
  const path = posix.relative(base.pathname.replace(/[^/]*$/, ""), target.pathname);
  return join(dirname(file), decodeURIComponent(path));
}

/** @throws {UsageError} If the schema is unreadable, broken or incomplete. */
export async function loadSchema(job: Job, file: string, options: JsonSchemaOptions): Promise<JsonSchema> {
  const root = await readSchema(job, file);
  const schemas = new Map<string, unknown>();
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
