// `not`, and `if` with `then` and `else`.
import { assertion } from "../explain/explain.js";
import { describeData } from "../explain/failure.js";
import { accepts, collect, type SchemaNode, type Rule } from "../check/node.js";

function notRule(node: SchemaNode, unwanted: SchemaNode): Rule {
  return assertion(
    node,
    "not",
    (value, kind, depth, run) => !accepts(unwanted, value, kind, depth, run),
    (value) => `${describeData(value)} matches the schema in not`,
  );
}

function ifRule(
  condition: SchemaNode,
  then: SchemaNode | undefined,
  otherwise: SchemaNode | undefined,
): Rule {
  return {
    test(value, kind, depth, run) {
      const branch = accepts(condition, value, kind, depth, run) ? then : otherwise;
      return branch === undefined || accepts(branch, value, kind, depth, run);
    },
    collect(value, kind, depth, run, covers) {
      const branch = collect(condition, value, kind, depth, run, covers) ? then : otherwise;
      return branch === undefined || collect(branch, value, kind, depth, run, covers);
    },
    explain(visit) {
      const branch = visit.matches(condition) ? then : otherwise;
      if (branch) visit.apply(branch);
    },
  };
}

export function conditionRules(node: SchemaNode): Rule[] {
  const { not, if: condition, then, else: otherwise } = node.keywords;
  const rules = not ? [notRule(node, not)] : [];
  return condition ? [...rules, ifRule(condition, then, otherwise)] : rules;
}
