import {
  type Draft,
  JsonSchema,
  type JsonSchemaOptions,
  type SchemaDecodeOptions,
  SchemaError,
  type SchemaErrorCode,
  type SchemaResult,
  type SchemaValidateOptions,
  type Violation,
} from "jsonxs/schema";
import {
  type Column,
  type ColumnOptions,
  fromPaths,
  type PathRow,
  paths,
  pathTable,
  toColumns,
  toRows,
} from "jsonxs/table";

const drafts: Draft[] = [4, 6, 7, "4", "6", "7", "draft-04", "draft-06", "draft-07", "2019-09", "2020-12"];
const making: JsonSchemaOptions = {
  draft: drafts[0],
  reference: "#",
  strict: true,
  formats: true,
  schemas: new Map([["a.json", {}]]),
};
const decoding: SchemaDecodeOptions = { greedy: true, query: "/a", relaxed: true };
const validating: SchemaValidateOptions = { ...decoding, throws: false };

const schema: JsonSchema = new JsonSchema({}, making);
const { valid, errors }: SchemaResult = schema.validate("1", validating);
valid satisfies boolean;
errors.map(
  ({ path, keyword, message, line, column }) => path.concat(keyword, message).length + (line ?? column ?? 0),
);
schema.decode<{ id: number }>("{}", decoding).id satisfies number;
schema.serialise(1, { pretty: true }) satisfies string;
schema.serialise(1, { utf8: true }) satisfies Uint8Array;

const own: Violation = { path: "/a", keyword: "custom", message: "is taken" };
const error = new SchemaError("INVALID_DATA", "refused", [own]);
[error.code, error.errors, error.uri] satisfies [SchemaErrorCode, readonly Violation[], string | undefined];

const rows: PathRow[] = paths("{}", { relaxed: true });
export const values: unknown[] = [fromPaths(rows), fromPaths(pathTable({}))];
const typed: ColumnOptions = { fill: 0, typed: true };
toColumns([], typed) satisfies Record<string, Column>;
toColumns([]) satisfies Record<string, unknown[]>;
toRows({}) satisfies Record<string, unknown>[];
