// `$ref`, its dynamic forms and `allOf`: other schemas that always apply to the same value.
import {
  accepts,
  collect,
  type Link,
  type SchemaNode,
  type Rule,
  type SchemaRun,
  type DynamicScope,
} from "../check/node.js";

export const REFERENCES: readonly string[] = ["$ref", "$recursiveRef", "$dynamicRef"];

/** The nodes that always apply to the same value as `node`, a dynamic reference taken as it is written. */
export function conjunctsOf({ keywords }: SchemaNode): SchemaNode[] {
  const targets: SchemaNode[] = [];
  for (const keyword of REFERENCES) if (keyword in keywords) targets.push((keywords[keyword] as Link).target);
  return targets.concat(keywords.allOf ?? []);
}

/** The first to pass `test` of `node` and all that always apply with it. */
export function findAmongConjuncts(
  node: SchemaNode,
  test: (node: SchemaNode) => boolean,
): SchemaNode | undefined {
  if (test(node)) return node;
  for (const other of conjunctsOf(node)) {
    const found = findAmongConjuncts(other, test);
    if (found) return found;
  }
  return undefined;
}

/** The target's kinds and test become the node's own, so a reference costs no call. */
function staticRule(target: SchemaNode): Rule {
  const { kinds, test, safe } = target.built();
  return {
    kinds,
    test,
    safe,
    collect: (value, kind, depth, run, covers) => collect(target, value, kind, depth, run, covers),
    explain: (visit) => visit.apply(target),
  };
}

function dynamicRule(fallback: SchemaNode, anchor: string): Rule {
  const targetIn = (run: SchemaRun): SchemaNode => run.scope.get(anchor) ?? fallback;
  return {
    test: (value, kind, depth, run) => accepts(targetIn(run), value, kind, depth, run),
    collect: (value, kind, depth, run, covers) => collect(targetIn(run), value, kind, depth, run, covers),
    explain: (visit) => visit.apply(targetIn(visit.run)),
  };
}

/** Applies `target` with its resource's dynamic anchors in force. An outer anchor of the same name wins. */
function enteringRule(target: SchemaNode, anchors: DynamicScope): Rule {
  const inners = new WeakMap<DynamicScope, DynamicScope>();
  /** Brings the anchors into force, and returns the scope to restore afterwards. */
  const enter = (run: SchemaRun): DynamicScope => {
    const outer = run.scope;
    let inner = inners.get(outer);
    if (inner === undefined) {
      const merged = new Map([...anchors, ...outer]);
      inners.set(outer, (inner = merged.size === outer.size ? outer : merged));
    }
    run.scope = inner;
    return outer;
  };
  return {
    test(value, kind, depth, run) {
      const outer = enter(run);
      const isValid = accepts(target, value, kind, depth, run);
      run.scope = outer;
      return isValid;
    },
    collect(value, kind, depth, run, covers) {
      const outer = enter(run);
      const isValid = collect(target, value, kind, depth, run, covers);
      run.scope = outer;
      return isValid;
    },
    explain(visit) {
      const outer = enter(visit.run);
      visit.apply(target);
      visit.run.scope = outer;
    },
  };
}

export function referenceRules({ keywords }: SchemaNode): Rule[] {
  if (keywords.enters) return [enteringRule(keywords.$ref!.target, keywords.enters)];
  const links = REFERENCES.flatMap((keyword) => (keywords[keyword] as Link | undefined) ?? []);
  return [
    ...links.map(({ target, anchor }) =>
      anchor === undefined ? staticRule(target) : dynamicRule(target, anchor),
    ),
    ...(keywords.allOf ?? []).map(staticRule),
  ];
}
