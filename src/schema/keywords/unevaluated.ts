// `unevaluatedItems` and `unevaluatedProperties`, which apply to what the node's other rules have left.
import type { Members } from "../../values/kinds.js";
import { bitOf, KindBit } from "../check/model.js";
import {
  accepts,
  collectRule,
  commonKinds,
  commonTest,
  type IsEvaluated,
  type SchemaNode,
  type Rule,
  type SchemaRun,
} from "../check/node.js";

const EVERYTHING: IsEvaluated = () => true;

/** The steps and seen values of the children that nothing covers. */
function leftOver(
  value: unknown,
  kind: number,
  run: SchemaRun,
  covers: readonly IsEvaluated[],
): [string | number, unknown][] {
  const steps = kind === KindBit.ARRAY ? (value as unknown[]).keys() : Object.keys(value as Members);
  const rest: [string | number, unknown][] = [];
  for (const step of steps) {
    if (covers.some((cover) => cover(step as never))) continue;
    const child = run.read((value as Members)[step], step);
    if (child !== undefined || kind === KindBit.ARRAY) rest.push([step, child ?? null]);
  }
  return rest;
}

/** The rules of a node: those given or, if it has either keyword, one rule that holds them. */
export function withUnevaluated(node: SchemaNode, rules: Rule[]): Rule[] {
  const { unevaluatedItems, unevaluatedProperties } = node.keywords;
  if (!unevaluatedItems && !unevaluatedProperties) return rules;
  const nodeFor = (kind: number): SchemaNode | undefined =>
    kind === KindBit.ARRAY ? unevaluatedItems : kind === KindBit.OBJECT ? unevaluatedProperties : undefined;
  const others = commonTest(rules);

  const acceptsAll = (
    rest: SchemaNode,
    value: unknown,
    kind: number,
    depth: number,
    run: SchemaRun,
  ): boolean => {
    const covers: IsEvaluated[] = [];
    for (const rule of rules) if (!collectRule(rule, value, kind, depth, run, covers)) return false;
    return leftOver(value, kind, run, covers).every(([, child]) =>
      accepts(rest, child, bitOf(child), depth + 1, run),
    );
  };

  return [
    {
      kinds: commonKinds(rules),
      test(value, kind, depth, run) {
        const rest = nodeFor(kind);
        if (rest) return acceptsAll(rest, value, kind, depth, run);
        return others === undefined || others(value, kind, depth, run);
      },
      collect(value, kind, depth, run, covers) {
        const rest = nodeFor(kind);
        if (!rest) return rules.every((rule) => collectRule(rule, value, kind, depth, run, covers));
        covers.push(EVERYTHING);
        return acceptsAll(rest, value, kind, depth, run);
      },
      explain(visit) {
        for (const rule of rules) if (!visit.isDone) rule.explain(visit);
        const { value, kind, depth, run } = visit;
        const rest = nodeFor(kind);
        if (!rest || visit.isDone) return;
        const covers: IsEvaluated[] = [];
        for (const rule of rules) collectRule(rule, value, kind, depth, run, covers);
        for (const [step, child] of leftOver(value, kind, run, covers)) visit.descend(rest, step, child);
      },
    },
  ];
}
