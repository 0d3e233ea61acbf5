// `dependencies`, `dependentRequired` and `dependentSchemas`: what the presence of a name brings with it.
import { quote } from "../../values/describe.js";
import type { Members } from "../../values/kinds.js";
import { KindBit } from "../check/model.js";
import { accepts, collect, type SchemaNode, type Rule, type SchemaRun } from "../check/node.js";

export const DEPENDENCIES = ["dependencies", "dependentRequired", "dependentSchemas"] as const;

function has(value: unknown, kind: number, name: string, run: SchemaRun): boolean {
  return kind === KindBit.OBJECT && run.member(value as Members, name) !== undefined;
}

function namesRule(node: SchemaNode, keyword: string, trigger: string, names: readonly string[]): Rule {
  return {
    test(value, kind, _depth, run) {
      if (!has(value, kind, trigger, run)) return true;
      for (const name of names) if (!has(value, kind, name, run)) return false;
      return true;
    },
    explain(visit) {
      const { value, kind, run } = visit;
      if (!has(value, kind, trigger, run)) return;
      for (const name of names) {
        if (has(value, kind, name, run)) continue;
        visit.fail(node, keyword, `missing the property ${quote(name)}, which ${quote(trigger)} requires`);
      }
    },
  };
}

function schemaRule(trigger: string, dependent: SchemaNode): Rule {
  return {
    test: (value, kind, depth, run) =>
      !has(value, kind, trigger, run) || accepts(dependent, value, kind, depth, run),
    collect: (value, kind, depth, run, covers) =>
      !has(value, kind, trigger, run) || collect(dependent, value, kind, depth, run, covers),
    explain(visit) {
      if (has(visit.value, visit.kind, trigger, visit.run)) visit.apply(dependent);
    },
  };
}

export function dependencyRules(node: SchemaNode): Rule[] {
  return DEPENDENCIES.flatMap((keyword) =>
    Object.entries<SchemaNode | string[]>(node.keywords[keyword] ?? {}).map(([trigger, entry]) =>
      Array.isArray(entry) ? namesRule(node, keyword, trigger, entry) : schemaRule(trigger, entry),
    ),
  );
}
