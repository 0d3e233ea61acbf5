// Runs the code of `-e`.
import { compileFunction } from "node:vm";
import { UsageError } from "../job.js";
import { PlainRecord } from "./plain-record.js";
import { numberUseOf } from "./spelt-number.js";

type Edit = (value: unknown) => unknown;

/** Accessors make `$_` the same variable as `_`, whichever of them the code assigns to. */
const withAlias = (body: string): string =>
  `with ({ get $_() { return _ }, set $_(value) { _ = value } }) {${body}}`;

function compile(code: string, json: JSON): Edit {
  const options = { contextExtensions: [{ JSON: json }] };
  const body = `${code}\n;return _`;
  try {
    const edit = compileFunction(body, ["_"], options);
    return (code.includes("$_") ? compileFunction(withAlias(body), ["_"], options) : edit) as Edit;
  } catch (error) {
    throw new UsageError(`-e: ${(error as Error).message}`);
  }
}

/** With `opensCollections`, a `Map` or `Set` in a result is going to be written. */
export function compileEdit(code: string | undefined, opensCollections: boolean): Edit {
  if (code === undefined) return (value) => value;
  let record: PlainRecord;
  const parse: JSON["parse"] = (text, reviver) => record.parse(text, reviver);
  const edit = compile(code, Object.create(JSON, { parse: { value: parse } }) as JSON);
  const use = numberUseOf(code);
  return (value) => {
    record = new PlainRecord(value, opensCollections, use);
    try {
      return record.restore(edit(record.value));
    } catch (error) {
      throw new Error(`-e: ${String(error)}`, { cause: error });
    }
  };
}
