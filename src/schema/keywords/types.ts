// `type`, and the schema `false`.
import { quote } from "../../values/describe.js";
import type { Keywords, SchemaNode, Rule, Visit } from "../check/node.js";
import { describeData, listTypes, mismatch } from "../explain/failure.js";
import { KindBit } from "../check/model.js";

const KINDS_OF_TYPE: Readonly<Record<string, number>> = {
  null: KindBit.NULL,
  boolean: KindBit.BOOLEAN,
  integer: KindBit.INTEGER,
  number: KindBit.NUMBER,
  string: KindBit.STRING,
  array: KindBit.ARRAY,
  object: KindBit.OBJECT,
};

/** The kinds that a subschema's own `type` allows. */
export function kindsOfType({ type, refusedBy }: Keywords): number {
  if (refusedBy !== undefined) return 0;
  return type === undefined ? KindBit.ANY : [type].flat().reduce((set, name) => set | KINDS_OF_TYPE[name], 0);
}

function subjectOf(holder: string, visit: Visit): string {
  if (holder.endsWith("Only")) return `the ${holder} property ${quote(visit.step!)}`;
  if (/properties$/i.test(holder)) return `the property ${quote(visit.step!)}`;
  return /items$/i.test(holder) ? `the item ${visit.step}` : describeData(visit.value);
}

export function typeRules(node: SchemaNode): Rule[] {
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
