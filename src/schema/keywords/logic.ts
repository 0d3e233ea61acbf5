// Keywords that apply other schemas to the same value.
import type { Node, Step } from "../evaluate.js";
import { describe, Kind, namesOf, type Elements, type Members } from "../model.js";
import type { Context } from "./context.js";

function applyAlways(node: Node, other: Node): void {
  node.all.push(other);
  node.add(Kind.ANY, (value, run, seen) => run.apply(other, value, seen));
}

export function compileReferences({ node, read, follow }: Context): void {
  for (const keyword of ["$ref", "$dynamicRef", "$recursiveRef"]) {
    const reference = read<string>(keyword);
    if (reference === undefined) continue;
    const { target, anchor } = follow(keyword, reference);
    if (keyword === "$ref" || anchor === undefined) {
      applyAlways(node, target);
      continue;
    }
    node.all.push(target);
    node.add(Kind.ANY, (value, run, seen) => {
      const outermost = run.scopes.find((scope) => scope.has(anchor))?.get(anchor);
      return run.apply(outermost ?? target, value, seen);
    });
  }
}

export function compileAllOf({ node, children }: Context): void {
  for (const other of children("allOf")) applyAlways(node, other);
}

export function compileAlternatives({ node, children }: Context): void {
  for (const keyword of ["anyOf", "oneOf"]) {
    const options = children(keyword);
    if (options.length === 0) continue;
    const isExclusive = keyword === "oneOf";
    const explainNone = (value: unknown): string => `${describe(value)} matches no schema in ${keyword}`;
    const explainTwo = (value: unknown): string => `${describe(value)} matches more than one schema in oneOf`;
    node.alternatives.push(options);
    node.add(Kind.ANY, (value, run, seen) => {
      // Every option that matches counts towards what has been seen.
      const enough = isExclusive ? 2 : seen ? Infinity : 1;
      let count = 0;
      for (let index = 0; index < options.length && count < enough; index++) {
        if (run.matches(options[index], value, seen)) count++;
      }
      if (count === 0) return run.fail(keyword, explainNone, value);
      return count === 1 || !isExclusive || run.fail(keyword, explainTwo, value);
    });
  }
}

export function compileNot({ node, child }: Context): void {
  const unwanted = child("not");
  if (unwanted === undefined) return;
  const explain = (value: unknown): string => `${describe(value)} matches the schema in not`;
  node.others.push(unwanted);
  node.add(
    Kind.ANY,
    (value, run) => !run.matches(unwanted, value, undefined) || run.fail("not", explain, value),
  );
}

export function compileCondition({ node, child }: Context): void {
  const test = child("if");
  if (test === undefined) return;
  const met = child("then");
  const unmet = child("else");
  node.condition = { test, met, unmet };
  node.others.push(...[test, met, unmet].filter((other) => other !== undefined));
  node.add(Kind.ANY, (value, run, seen) => {
    const branch = run.matches(test, value, seen) ? met : unmet;
    return branch === undefined || run.apply(branch, value, seen);
  });
}

/** Must be compiled last: it takes what every other keyword has left. */
export function compileUnevaluated({ node, child }: Context): void {
  const compile = <Value>(keyword: string, kind: number, stepsOf: (value: Value) => Iterable<Step>): void => {
    const rest = child(keyword);
    if (rest === undefined) return;
    node.collects = true;
    node.add<Value>(kind, (value, run, seen) => {
      let valid = true;
      for (const step of stepsOf(value)) {
        if (seen!.has(step)) continue;
        seen!.add(step);
        if (!run.descend(rest, (value as Members)[step], step)) valid = false;
        if (!valid && !run.greedy) break;
      }
      return valid;
    });
  };
  compile<Elements>("unevaluatedItems", Kind.ARRAY, (array) => Array.prototype.keys.call(array));
  compile("unevaluatedProperties", Kind.OBJECT, namesOf);
}
