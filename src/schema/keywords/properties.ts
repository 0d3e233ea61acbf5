// `properties`, `patternProperties`, `additionalProperties`, `required` and `propertyNames`.
import { quote } from "../../values/describe.js";
import type { Members } from "../../values/kinds.js";
import {
  accepts,
  type IsEvaluated,
  type Keywords,
  type SchemaNode,
  type Rule,
  type Visit,
} from "../check/node.js";
import { KindBit } from "../check/model.js";
import { membersTest } from "./member-loop.js";

function isDeclared({ properties, patternProperties }: Keywords, name: string): boolean {
  return (
    properties?.[name] !== undefined ||
    (patternProperties?.some(({ pattern }) => pattern.test(name)) ?? false)
  );
}

/** The nodes that apply to the member of this name. */
export function nodesForMember({ keywords }: SchemaNode, name: string): SchemaNode[] {
  const { properties, patternProperties = [], additionalProperties } = keywords;
  const nodes = properties?.[name] ? [properties[name]] : [];
  for (const { pattern, node } of patternProperties) if (pattern.test(name)) nodes.push(node);
  return nodes.length === 0 && additionalProperties ? [additionalProperties] : nodes;
}

function explainMembers(node: SchemaNode, visit: Visit): void {
  if (visit.kind !== KindBit.OBJECT) return;
  const { properties, patternProperties = [], required = [], additionalProperties } = node.keywords;
  const { run } = visit;
  const object = visit.value as Members;
  const descend = (child: SchemaNode, name: string): void => {
    const value = run.member(object, name);
    if (value !== undefined) visit.descend(child, name, value);
  };
  for (const name in properties) descend(properties[name], name);
  for (const { pattern, node: child } of patternProperties) {
    for (const name of Object.keys(object)) if (pattern.test(name)) descend(child, name);
  }
  for (const name of required) {
    if (run.member(object, name) !== undefined) continue;
    visit.fail(node, "required", () => `missing the required property ${quote(name)}`, { expected: name });
  }
  if (additionalProperties === undefined) return;
  for (const name of Object.keys(object))
    if (!isDeclared(node.keywords, name)) descend(additionalProperties, name);
}

export function propertyRules(node: SchemaNode): Rule[] {
  const { keywords } = node;
  const { properties, patternProperties, additionalProperties, required } = keywords;
  if (!properties && !patternProperties && !additionalProperties && !required) return [];
  const test = membersTest(keywords);
  const cover: IsEvaluated = (name: string) =>
    additionalProperties !== undefined || isDeclared(keywords, name);
  return [
    {
      test,
      collect(value, kind, depth, run, covers) {
        if (kind === KindBit.OBJECT) covers.push(cover);
        return test(value, kind, depth, run);
      },
      explain: (visit) => explainMembers(node, visit),
    },
  ];
}

export function nameRules(node: SchemaNode): Rule[] {
  const { propertyNames } = node.keywords;
  if (propertyNames === undefined) return [];
  return [
    {
      test(object: Members, kind, depth, run) {
        if (kind !== KindBit.OBJECT) return true;
        for (const name in object) {
          if (accepts(propertyNames, name, KindBit.STRING, depth, run)) continue;
          if (run.member(object, name) !== undefined) return false;
        }
        return true;
      },
      explain(visit) {
        if (visit.kind !== KindBit.OBJECT) return;
        for (const name of visit.run.names(visit.value as Members)) {
          if (accepts(propertyNames, name, KindBit.STRING, visit.depth, visit.run)) continue;
          const message = `the name ${quote(name)} does not match the schema in propertyNames`;
          visit.fail(node, "propertyNames", message, { step: name });
        }
      },
    },
  ];
}
