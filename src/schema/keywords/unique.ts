// `uniqueItems`.
import { fingerprint, KindBit } from "../check/model.js";
import { plainKind, type SchemaNode, type Rule, type SchemaRun, type Test } from "../check/node.js";

/** Up to this many scalars, comparing each pair is faster than filling a set. */
const MOST_PAIRED = 16;

/** Each item that repeats an earlier one, with the first item that it equals. */
function* findRepeats(
  array: readonly unknown[],
  { reader }: SchemaRun,
): Generator<[index: number, first: number]> {
  const firsts = new Map<string, number>();
  for (let index = 0; index < array.length; index++) {
    const print = fingerprint(reader.element(array, index), reader);
    const first = firsts.get(print);
    if (first === undefined) firsts.set(print, index);
    else yield [index, first];
  }
}

const isUnique: Test = (array: readonly unknown[], kind, _depth, run) => {
  if (kind !== KindBit.ARRAY) return true;
  for (let index = 0; index < array.length; index++) {
    const isScalar = (plainKind(array[index], run) & ~KindBit.CONTAINER) !== 0;
    if (!isScalar) return findRepeats(array, run).next().done === true;
  }
  if (array.length > MOST_PAIRED) return new Set(array).size === array.length;
  for (let index = 1; index < array.length; index++) {
    for (let other = 0; other < index; other++) if (array[other] === array[index]) return false;
  }
  return true;
};

export function uniqueRules(node: SchemaNode): Rule[] {
  if (node.keywords.uniqueItems !== true) return [];
  return [
    {
      test: isUnique,
      explain(visit) {
        if (visit.kind !== KindBit.ARRAY) return;
        for (const [index, first] of findRepeats(visit.value as unknown[], visit.run)) {
          const message = `expected unique items, found a repeat of item ${first}`;
          visit.fail(node, "uniqueItems", message, { step: String(index) });
          if (visit.isDone) return;
        }
      },
    },
  ];
}
