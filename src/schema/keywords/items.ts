// `prefixItems` and `items`, and their older spellings.
import { Kind } from "../model.js";
import { acceptsItem, type Cover, type Node, type Rule, type Test } from "../node.js";

export function itemRules({ keywords: { prefixItems = [], items } }: Node): Rule[] {
  const { length } = prefixItems;
  if (length === 0 && items === undefined) return [];
  const test: Test = (array: readonly unknown[], kind, depth, run) => {
    if (kind !== Kind.ARRAY) return true;
    for (let index = 0; index < array.length; index++) {
      const node = index < length ? prefixItems[index] : items;
      if (node === undefined) break;
      if (!acceptsItem(node, array, index, depth, run)) return false;
    }
    return true;
  };
  const cover: Cover = (index: number) => items !== undefined || index < length;
  return [
    {
      test,
      collect(value, kind, depth, run, covers) {
        if (kind === Kind.ARRAY) covers.push(cover);
        return test(value, kind, depth, run);
      },
      explain(visit) {
        if (visit.kind !== Kind.ARRAY) return;
        const array = visit.value as readonly unknown[];
        for (let index = 0; index < array.length && !visit.isDone; index++) {
          const node = index < length ? prefixItems[index] : items;
          if (node) visit.descend(node, index, visit.run.read(array[index], index) ?? null);
        }
      },
    },
  ];
}
