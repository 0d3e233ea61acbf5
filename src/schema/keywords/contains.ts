// `contains`, with `minContains` and `maxContains`.
import { counted, mismatch } from "../explain/failure.js";
import { KindBit } from "../check/model.js";
import { acceptsItem, type SchemaNode, type Rule, type SchemaRun, type Test } from "../check/node.js";

export function containsRules(node: SchemaNode): Rule[] {
  const { contains, minContains, maxContains } = node.keywords;
  if (contains === undefined) return [];
  const least = Number(minContains ?? 1);
  const most = Number(maxContains ?? Infinity);
  const isWithin = (count: number): boolean => count >= least && count <= most;

  const countMatches = (array: readonly unknown[], depth: number, run: SchemaRun, enough: number): number => {
    let count = 0;
    for (let index = 0; index < array.length && count < enough; index++) {
      if (acceptsItem(contains, array, index, depth, run)) count++;
    }
    return count;
  };
  const test: Test = (array, kind, depth, run) =>
    kind !== KindBit.ARRAY || isWithin(countMatches(array, depth, run, most === Infinity ? least : most + 1));

  return [
    {
      test,
      collect(array: readonly unknown[], kind, depth, run, covers) {
        // Only from 2020-12 does a matching item count as evaluated.
        if (kind !== KindBit.ARRAY || node.origin.resource.dialect.version < 2020) {
          return test(array as never, kind, depth, run);
        }
        const matches = Array.from(array, (_, index) => acceptsItem(contains, array, index, depth, run));
        covers.push((index: number) => matches[index]);
        return isWithin(matches.filter(Boolean).length);
      },
      explain(visit) {
        if (visit.passes(test)) return;
        const count = countMatches(visit.value as unknown[], visit.depth, visit.run, Infinity);
        const [bound, relation, limit] =
          count > most ? ["maxContains", "at most", most] : ["minContains", "at least", least];
        const wanted = `${relation} ${counted(limit, "item")} to match the schema in contains`;
        visit.fail(node, bound in node.keywords ? bound : "contains", mismatch(wanted, count));
      },
    },
  ];
}
