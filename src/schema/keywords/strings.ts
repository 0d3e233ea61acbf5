// `pattern` and `format`.
import { quote } from "../../values/describe.js";
import { printable } from "../../values/printable.js";
import { assertion } from "../explain/explain.js";
import { mismatch } from "../explain/failure.js";
import { KindBit } from "../check/model.js";
import type { SchemaNode, Rule, Test } from "../check/node.js";

export function stringRules(node: SchemaNode): Rule[] {
  const { pattern, format } = node.keywords;
  const written = node.origin.schema as { pattern: string; format: string };
  const rules: Rule[] = [];
  const add = (keyword: string, wanted: () => string, test: Test): void => {
    rules.push(assertion(node, keyword, test, (value) => mismatch(`a string ${wanted()}`, value)));
  };
  if (pattern) {
    const wanted = (): string => `that matches /${printable(written.pattern, 80)}/`;
    add("pattern", wanted, (value, kind) => kind !== KindBit.STRING || pattern.test(value));
  }
  if (format) {
    const wanted = (): string => `in the format ${quote(written.format)}`;
    add("format", wanted, (value, kind) => kind !== KindBit.STRING || format(value));
  }
  return rules;
}
