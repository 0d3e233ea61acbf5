// The pass before the check that fills in defaults, coerces scalars and drops members. It gives no verdict.
// It copies what it changes, so the caller's value stays as it is, and a failed attempt is simply let go.
import { decode } from "../../decode/index.js";
import { encodeText } from "../../encode/index.js";
import type { Members } from "../../values/kinds.js";
import { setOwn } from "../../values/own.js";
import { childAt } from "../../values/pointer.js";
import { bitOf, EXACT, KindBit, MAX_DEPTH, tooDeep } from "../check/model.js";
import {
  accepts,
  type DynamicScope,
  explainOverflow,
  type Keywords,
  type Link,
  plainKind,
  SchemaNode,
  type SchemaRun,
} from "../check/node.js";
import { nodesForMember } from "../keywords/properties.js";
import { findAmongConjuncts, REFERENCES } from "../keywords/references.js";
import { kindsOfType } from "../keywords/types.js";
import { copyIfPlain } from "../load/copy.js";
import { coerce } from "./coerce.js";

export interface Adjustments {
  readonly useDefaults: boolean;
  readonly coerceTypes: boolean;
  readonly removeAdditional: boolean;
}

/** What the pass needs of a node, worked out once. */
interface Plan {
  readonly kinds: number;
  readonly types: readonly string[];
  readonly defaults: readonly (readonly [name: string, value: unknown])[];
  readonly links: readonly Link[];
  readonly dependents: readonly (readonly [trigger: string, node: SchemaNode])[];
}

const plans = new WeakMap<SchemaNode, Plan>();

function makePlan(keywords: Keywords): Plan {
  const { type = [], properties = {}, dependencies = {}, dependentSchemas = {} } = keywords;
  return {
    kinds: kindsOfType(keywords),
    types: [type].flat(),
    defaults: Object.entries(properties).flatMap(([name, node]) => {
      const holder = findAmongConjuncts(node, (other) => "default" in other.keywords);
      return holder ? [[name, holder.keywords.default] as const] : [];
    }),
    links: REFERENCES.flatMap((keyword) => (keywords[keyword] as Link | undefined) ?? []),
    dependents: [...Object.entries(dependencies), ...Object.entries(dependentSchemas)].filter(
      (entry): entry is [string, SchemaNode] => entry[1] instanceof SchemaNode,
    ),
  };
}

function planOf(node: SchemaNode): Plan {
  let plan = plans.get(node);
  if (plan === undefined) plans.set(node, (plan = makePlan(node.keywords)));
  return plan;
}

function freshCopy(value: unknown): unknown {
  return value === null ? null : (copyIfPlain(value) ?? decode(encodeText(value, EXACT), EXACT));
}

/** One pass over some data. Its methods take a seen value, and give that same value if nothing changes. */
export class Adjuster {
  readonly #wanted: Adjustments;
  readonly #run: SchemaRun;
  readonly #allowBignum: boolean;
  /** What each list of alternatives made of a container. Without it, a recursive choice takes exponential time. */
  readonly #chosen = new Map<readonly SchemaNode[], Map<unknown, { scope: DynamicScope; result: unknown }>>();

  /** With `allowBignum`, a string may become a number that no double holds. */
  constructor(wanted: Adjustments, run: SchemaRun, allowBignum: boolean) {
    this.#wanted = wanted;
    this.#run = run;
    this.#allowBignum = allowBignum;
  }

  /** Any value, with the part at `steps` adjusted to `node`. */
  adjust(value: unknown, node: SchemaNode, steps: readonly string[]): unknown {
    try {
      const seen = this.#run.read(value, "");
      const result = this.#applyAt(seen, node, steps);
      return Object.is(result, seen) ? value : result;
    } catch (error) {
      throw explainOverflow(error);
    }
  }

  #applyAt(value: unknown, node: SchemaNode, steps: readonly string[]): unknown {
    if (steps.length === 0) return this.#apply(value, node, 0);
    const { reader } = this.#run;
    const child = reader.see(childAt(value, steps[0], reader));
    const result = child === undefined ? child : this.#applyAt(child, node, steps.slice(1));
    if (Object.is(result, child)) return value;
    const copy = bitOf(value) === KindBit.ARRAY ? Array.from(value as unknown[]) : { ...(value as Members) };
    setOwn(copy, steps[0], result);
    return copy;
  }

  #kindOf(value: unknown): number {
    return plainKind(value, this.#run) || bitOf(value);
  }

  #fits(value: unknown, node: SchemaNode, depth: number): boolean {
    return accepts(node, value, this.#kindOf(value), depth, this.#run);
  }

  #apply(value: unknown, node: SchemaNode, depth: number): unknown {
    const { keywords } = node;
    const plan = planOf(node);
    const kind = this.#kindOf(value);
    if (kind & KindBit.CONTAINER && depth > MAX_DEPTH) throw tooDeep();
    if ((plan.kinds & kind) === 0) {
      if (!this.#wanted.coerceTypes) return value;
      value = coerce(value, plan.types, this.#allowBignum);
    } else if (kind === KindBit.OBJECT) value = this.#applyToMembers(value as Members, node, plan, depth);
    else if (kind === KindBit.ARRAY) value = this.#applyToItems(value as unknown[], keywords, depth);

    for (const link of plan.links) value = this.#follow(value, link, keywords.enters, depth);
    if (keywords.allOf) for (const part of keywords.allOf) value = this.#apply(value, part, depth);
    if (keywords.anyOf) value = this.#choose(value, keywords.anyOf, false, depth);
    if (keywords.oneOf) value = this.#choose(value, keywords.oneOf, true, depth);
    for (const [trigger, dependent] of plan.dependents) {
      if (kind === KindBit.OBJECT && this.#run.member(value as Members, trigger) !== undefined)
        value = this.#apply(value, dependent, depth);
    }
    const branch = keywords.if && (this.#fits(value, keywords.if, depth) ? keywords.then : keywords.else);
    return branch ? this.#apply(value, branch, depth) : value;
  }

  #follow(
    value: unknown,
    { target, anchor }: Link,
    enters: DynamicScope | undefined,
    depth: number,
  ): unknown {
    const run = this.#run;
    const outer = run.scope;
    const inner = enters ? new Map([...enters, ...outer]) : outer;
    if (inner.size > outer.size) run.scope = inner;
    const result = this.#apply(value, anchor === undefined ? target : (outer.get(anchor) ?? target), depth);
    run.scope = outer;
    return result;
  }

  #applyToItems(array: readonly unknown[], { prefixItems, items }: Keywords, depth: number): unknown {
    let copy: unknown[] | undefined;
    for (let index = 0; index < array.length; index++) {
      const node = prefixItems?.[index] ?? items;
      if (node === undefined) break;
      const item = this.#run.read(array[index], index) ?? null;
      const result = this.#apply(item, node, depth + 1);
      if (!Object.is(result, item)) (copy ??= Array.from(array))[index] = result;
    }
    return copy ?? array;
  }

  #applyToMembers(object: Members, node: SchemaNode, { defaults }: Plan, depth: number): Members {
    const { properties, patternProperties, additionalProperties } = node.keywords;
    if (!properties && !patternProperties && !additionalProperties) return object;
    let current = object;
    const writable = (): Members => (current === object ? (current = { ...object }) : current);
    if (this.#wanted.useDefaults) {
      for (const [name, value] of defaults)
        if (this.#run.member(object, name) === undefined) setOwn(writable(), name, freshCopy(value));
    }
    const drops = this.#wanted.removeAdditional && additionalProperties?.origin.schema === false;
    for (const name of Object.keys(current)) {
      const member = this.#run.read(current[name], name);
      if (member === undefined) continue;
      let result: unknown = member;
      for (const child of nodesForMember(node, name)) {
        if (drops && child === additionalProperties) delete writable()[name];
        else result = this.#apply(result, child, depth + 1);
      }
      if (!Object.is(result, member)) setOwn(writable(), name, result);
    }
    return current;
  }

  #choose(value: unknown, branches: readonly SchemaNode[], isExclusive: boolean, depth: number): unknown {
    if (typeof value !== "object") return this.#tryBranches(value, branches, isExclusive, depth);
    let chosen = this.#chosen.get(branches);
    if (chosen === undefined) this.#chosen.set(branches, (chosen = new Map()));
    const { scope } = this.#run;
    const known = chosen.get(value);
    if (known?.scope === scope) return known.result;
    const result = this.#tryBranches(value, branches, isExclusive, depth);
    chosen.set(value, { scope, result });
    return result;
  }

  /** Follows the first branch that the value fits as it is, or else the first that it can be made to fit. */
  #tryBranches(
    value: unknown,
    branches: readonly SchemaNode[],
    isExclusive: boolean,
    depth: number,
  ): unknown {
    const fitting = branches.filter((branch) => this.#fits(value, branch, depth));
    for (const branch of fitting.length > 0 ? fitting : branches) {
      const attempt = this.#apply(value, branch, depth);
      if (!this.#fits(attempt, branch, depth)) continue;
      if (!isExclusive || !branches.some((other) => other !== branch && this.#fits(attempt, other, depth)))
        return attempt;
    }
    return value;
  }
}
