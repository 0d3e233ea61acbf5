import type { Node } from "../evaluate.js";
import { fingerprint, Kind, type Elements } from "../model.js";
import type { Numeric } from "../numbers.js";
import { counted, type Context } from "./context.js";

export function compileItems(context: Context): void {
  // Before 2020-12 the leading items are a list in `items`, and the rest are `additionalItems`.
  const isTuple = Array.isArray(context.read("items"));
  const leading = context.children(isTuple ? "items" : "prefixItems");
  const rest = context.child(isTuple ? "additionalItems" : "items");
  if (leading.length === 0 && rest === undefined) return;

  const forElement = (index: number): Node | undefined => (index < leading.length ? leading[index] : rest);
  context.node.forElement = forElement;
  context.node.add<Elements>(Kind.ARRAY, (array, run, seen) => {
    const end = rest ? array.length : Math.min(array.length, leading.length);
    let valid = true;
    for (let index = 0; index < end && (valid || run.greedy); index++) {
      seen?.add(index);
      if (!run.descend(forElement(index)!, array[index], index)) valid = false;
    }
    return valid;
  });
}

export function compileContains(context: Context): void {
  const wanted = context.child("contains");
  if (wanted === undefined) return;
  const minContains = context.read<Numeric>("minContains");
  const least = Number(minContains ?? 1);
  const most = Number(context.read<Numeric>("maxContains") ?? Infinity);
  const marksItems = context.dialect.version >= 2020;
  const explain = (count: number): string => {
    const bound = count < least ? `at least ${counted(least, "item")}` : `at most ${counted(most, "item")}`;
    return `expected ${bound} to match the schema in contains, found ${count}`;
  };

  context.node.add<Elements>(Kind.ARRAY, (array, run, seen) => {
    const enough = seen || most < Infinity ? Infinity : least;
    let count = 0;
    for (let index = 0; index < array.length && count < enough; index++) {
      if (!run.matches(wanted, array[index], undefined, index)) continue;
      count++;
      if (marksItems) seen?.add(index);
    }
    if (count < least)
      return run.fail(minContains === undefined ? "contains" : "minContains", explain, count);
    return count <= most || run.fail("maxContains", explain, count);
  });
}

export function compileUniqueItems({ node, read }: Context): void {
  if (read("uniqueItems") !== true) return;
  const explain = (first: number): string => `expected unique items, found a repeat of item ${first}`;
  node.add<Elements>(Kind.ARRAY, (array, run) => {
    const indexes = new Map<string, number>();
    let valid = true;
    for (let index = 0; index < array.length && (valid || run.greedy); index++) {
      const key = fingerprint(array[index]);
      const first = indexes.get(key);
      if (first === undefined) indexes.set(key, index);
      else valid = run.fail("uniqueItems", explain, first, index);
    }
    return valid;
  });
}
