// `type`, and the schema `false`.
import { quote } from "../../values/describe.js";
import type { Keywords, Node, Rule, Visit } from "../check/node.js";
import { describeData, listTypes, mismatch } from "../explain/failure.js";
import { Kind } from "../check/model.js";

const KINDS_OF_TYPE: Readonly<Record<string, number>> = {
  null: Kind.NULL,
  boolean: Kind.BOOLEAN,
  integer: Kind.INTEGER,
  number: Kind.NUMBER,
  string: Kind.STRING,
  array: Kind.ARRAY,
  object: Kind.OBJECT,
};

/** The kinds that a subschema's own `type` allows. */
export function kindsOfType({ type, refusedBy }: Keywords): number {
  if (refusedBy !== undefined) return 0;
  return type === undefined ? Kind.ANY : [type].flat().reduce((set, name) => set | KINDS_OF_TYPE[name], 0);
}

function subjectOf(holder: string, visit: Visit): string {
  if (/properties$/i.test(holder)) return `the property ${quote(visit.step!)}`;
  return /items$/i.test(holder) ? `the item ${visit.step}` : describeData(visit.value);
}

export function typeRules(node: Node): Rule[] {
  const { type, refusedBy } = node.keywords;
  const kinds = kindsOfType(node.keywords);
  if (refusedBy !== undefined) {
    const explain = (visit: Visit): void =>
      visit.fail(node, refusedBy, () => `${subjectOf(refusedBy, visit)} is not allowed`);
    return [{ kinds, explain }];
  }
  if (type === undefined) return [];
  const explain = (visit: Visit): void => {
    if (visit.kind & kinds) return;
    visit.fail(node, "type", () => mismatch(listTypes([type].flat()), visit.value), { expected: type });
  };
  return [{ kinds, explain }];
}
