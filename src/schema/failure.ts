// The library's errors, kept as a tree while it runs and put into words only for those that count.
import type { JsonError } from "json-schema-library";
import { encodeText } from "../encode/index.js";
import { quote, describe } from "../values/describe.js";
import type { Members } from "../values/kinds.js";
import { printable } from "../values/printable.js";
import { EXACT } from "./model.js";

/** In data, a `bigint` is a number like any other. */
function describeData(value: unknown): string {
  return typeof value === "bigint" ? printable(String(value), 80) : describe(value);
}

/** One way in which a value breaks a schema, and the steps to that value. */
export interface Failure {
  readonly steps: readonly string[];
  readonly keyword: string;
  readonly message: string;
  readonly schemaPath?: string;
  readonly closest?: readonly Failure[];
  readonly expected?: unknown;
}

/** An error of the library's, under the keyword that raised it. */
export interface Cause {
  readonly keyword: string;
  readonly error: JsonError;
}

/** All that one subschema has against one value. The library passes it up as a single error. */
export interface Refusal {
  /** From the enclosing value, unless this is the same one. */
  readonly step: string | undefined;
  readonly value: unknown;
  readonly schema: Members;
  readonly causes: readonly Cause[];
}

export const REFUSAL = "refusal";

export function makeError(code: string, data: object): JsonError {
  return { type: "error", code, message: "", data: data as JsonError["data"] };
}

const counted = (count: unknown, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;
const withArticle = (type: string): string =>
  type === "null" ? type : `${/^[aio]/.test(type) ? "an" : "a"} ${type}`;

function listChoices(choices: readonly unknown[]): string {
  const texts = choices.slice(0, 100).map((choice) => encodeText(choice, EXACT));
  return printable(choices.length === 1 ? texts[0] : `one of ${texts.join(", ") || "no values"}`, 200);
}

const UNITS: Readonly<Record<string, [one: string, many?: string]>> = {
  Length: ["character"],
  Items: ["item"],
  Properties: ["property", "properties"],
};

/** The words for a cause. They may name a more exact keyword, and a step to the offending child. */
function explain(
  { keyword, error: { code, data } }: Cause,
  { value, schema, step }: Refusal,
): { message: string; keyword?: string; step?: string } {
  const wanted = schema[keyword];
  const expected = (what: string, found: unknown = describeData(value)): { message: string } => ({
    message: `expected ${what}, found ${found}`,
  });
  switch (keyword) {
    case "false": {
      const holder = wanted as string;
      const child = /properties$/i.test(holder) ? "property" : /items$/i.test(holder) ? "item" : undefined;
      const subject = child ? `the ${child} ${child === "item" ? step : quote(step!)}` : describeData(value);
      return { keyword: holder, message: `${subject} is not allowed` };
    }
    case "type":
      return expected([wanted as string].flat().map(withArticle).join(" or "));
    case "const":
    case "enum":
      return expected(listChoices(keyword === "const" ? [wanted] : (wanted as unknown[])));
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
    case "multipleOf":
      return expected(`${data.relation} ${describeData(wanted)}`);
    case "pattern":
      return expected(`a string that matches /${printable(wanted as string, 80)}/`);
    case "format":
      return expected(`a string in the format ${quote(wanted as string)}`);
    case "required":
      return { message: `missing the required property ${quote(data.key as string)}` };
    case "dependencies":
    case "dependentRequired":
      return {
        message: `missing the property ${quote(data.missingProperty as string)}, which another requires`,
      };
    case "propertyNames": {
      const name = data.property as string;
      return { step: name, message: `the name ${quote(name)} does not match the schema in propertyNames` };
    }
    case "uniqueItems":
      return { step: String(data.index), ...expected("unique items", `a repeat of item ${data.first}`) };
    case "contains": {
      const isOver = code === "contains-max-error";
      const bound = isOver ? "maxContains" : "minContains";
      const limit = (schema[bound] ?? 1) as number;
      const what = `at ${isOver ? "most" : "least"} ${counted(limit, "item")} to match the schema in contains`;
      const found = limit + (isOver ? 1 : -1) * (data.delta as number);
      return { keyword: bound in schema ? bound : keyword, ...expected(what, found) };
    }
    case "anyOf":
    case "oneOf": {
      const count = code === "multiple-one-of-error" ? "more than one" : "no";
      return { message: `${describeData(value)} matches ${count} schema in ${keyword}` };
    }
    case "not":
      return { message: `${describeData(value)} matches the schema in not` };
    default: {
      const size = counted(wanted, ...UNITS[keyword.slice("min".length)]);
      return expected(`at ${keyword.startsWith("min") ? "least" : "most"} ${size}`, data.length);
    }
  }
}

/** Adds the failures under a refusal to `failures`, until that holds `most`. */
export function listFailures(refusal: Refusal, most: number, outer: string[], failures: Failure[]): void {
  const steps = refusal.step === undefined ? outer : [...outer, refusal.step];
  for (const cause of refusal.causes) {
    if (failures.length >= most) return;
    if (cause.error.code === REFUSAL) {
      listFailures(cause.error.data as unknown as Refusal, most, steps, failures);
    } else {
      const { message, keyword = cause.keyword, step } = explain(cause, refusal);
      failures.push({ steps: step === undefined ? steps : [...steps, step], keyword, message });
    }
  }
}
