// `prefixItems` and `items`, and their older spellings.
import { KindBit } from "../check/model.js";
import { acceptsItem, type IsEvaluated, type SchemaNode, type Rule, type Test } from "../check/node.js";

function listTest(items: SchemaNode): Test {
  return (array: readonly unknown[], kind, depth, run) => {
    if (kind !== KindBit.ARRAY) return true;
    // Where the kind decides, an item costs no call, and so a double is never boxed.
    const enough = items.test === undefined ? items.kinds : 0;
    const takesNumbers = (enough & KindBit.NUMBER) === KindBit.NUMBER;
    const takesStrings = (enough & KindBit.STRING) !== 0;
    for (let index = 0; index < array.length; index++) {
      if (takesNumbers ? Number.isFinite(array[index]) : takesStrings && typeof array[index] === "string")
        continue;
      if (!acceptsItem(items, array, index, depth, run)) return false;
    }
    return true;
  };
}

function tupleTest(first: readonly SchemaNode[], rest: SchemaNode | undefined): Test {
  return (array: readonly unknown[], kind, depth, run) => {
    if (kind !== KindBit.ARRAY) return true;
    for (let index = 0; index < array.length; index++) {
      const node = index < first.length ? first[index] : rest;
      if (node === undefined) break;
      if (!acceptsItem(node, array, index, depth, run)) return false;
    }
    return true;
  };
}

export function itemRules({ keywords: { prefixItems = [], items } }: SchemaNode): Rule[] {
  const { length } = prefixItems;
  if (length === 0 && items === undefined) return [];
  const test = length === 0 ? listTest(items!) : tupleTest(prefixItems, items);
  const cover: IsEvaluated = (index: number) => items !== undefined || index < length;
  return [
    {
      test,
      collect(value, kind, depth, run, covers) {
        if (kind === KindBit.ARRAY) covers.push(cover);
        return test(value, kind, depth, run);
      },
      explain(visit) {
        if (visit.kind !== KindBit.ARRAY) return;
        const array = visit.value as readonly unknown[];
        for (let index = 0; index < array.length && !visit.isDone; index++) {
          const node = index < length ? prefixItems[index] : items;
          if (node) visit.descend(node, index, visit.run.read(array[index], index) ?? null);
        }
      },
    },
  ];
}
