export type { Draft } from "./load/drafts.js";
export { SchemaError, type SchemaErrorCode, type Violation } from "./error.js";
export {
  JsonSchema,
  type JsonSchemaOptions,
  type SchemaDecodeOptions,
  type SchemaResult,
  type SchemaValidateOptions,
} from "./json-schema.js";
