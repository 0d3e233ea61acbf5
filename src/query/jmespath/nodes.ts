// The closures that an expression is compiled to, one maker for each form of the language.
import { ANY } from "../../decode/index.js";
import { isArray, isContainer, isObject, type Members } from "../../values/kinds.js";
import { order } from "../../values/order.js";
import type { Reader } from "../../values/reader.js";
import { COMPARISONS } from "../shared/compare.js";
import { tooMany, type ExpressionPlace } from "../shared/descend.js";
import { MAX_MATCHES } from "../shared/limits.js";
import { below, belowIndex, NOTHING, union, WHOLE, type Reach } from "../shared/reach.js";
import { forEachIndex, type Slice } from "../shared/slice.js";
import type { Evaluate, Scope } from "./scope.js";

/** An operator and its right side. It gets the value so far, and the node that the whole chain started from. */
export interface Link extends Pick<Evaluate, "reach"> {
  (left: unknown, scope: Scope, current: unknown): unknown;
  /** The right side, if it starts from `current` and not from `left`. */
  right?: Evaluate;
}

/** Visits the held elements that a projection runs over. False if the seen value has the wrong type. */
export interface Spread {
  (value: unknown, reader: Reader, visit: (item: unknown) => void): boolean;
  /** Some of them may be grandchildren of the value. */
  flattens?: boolean;
}

/** A function or the like can be selected, but it has no JSON text, and so is tested as `null`. */
function isTextless(seen: unknown): boolean {
  return seen === undefined || typeof seen === "symbol";
}

function orNull(held: unknown, { reader }: Scope): unknown {
  return isTextless(reader.see(held)) ? null : held;
}

function isTruthy(held: unknown, { reader }: Scope): boolean {
  if (typeof held === "boolean") return held;
  const value = reader.see(held);
  if (typeof value !== "object") return value !== false && value !== "" && !isTextless(value);
  if (!isContainer(value)) return value !== null;
  if (isArray(value)) return value.length > 0;
  for (const name in value) if (reader.member(value as Members, name) !== undefined) return true;
  return false;
}

export function reachOf(node: Evaluate | Link, wanted = WHOLE): Reach {
  return node.reach?.(wanted) ?? WHOLE;
}

export function reaching(reach: (wanted: Reach) => Reach, evaluate: Evaluate): Evaluate {
  return Object.assign(evaluate, { reach });
}

function withRight(right: Evaluate, link: Link): Link {
  return Object.assign(link, { right });
}

function reachOfChain(first: Evaluate, links: readonly Link[], wanted: Reach): Reach {
  const ofFirst = links.reduceRight((rest, link) => reachOf(link, rest), wanted);
  return union([reachOf(first, ofFirst), ...links.map(({ right }) => (right ? reachOf(right) : NOTHING))]);
}

export const identity: Evaluate = reaching(
  (wanted) => wanted,
  (current) => current ?? null,
);

/** Operators that bind to the left run in a loop, so a chain of any length needs no stack. */
export function chain(first: Evaluate, links: readonly Link[]): Evaluate {
  if (links.length === 0) return first;
  const reach = (wanted: Reach): Reach => reachOfChain(first, links, wanted);
  if (links.length === 1) {
    const [link] = links;
    return reaching(reach, (current, scope) => link(first(current, scope), scope, current));
  }
  return reaching(reach, (current, scope) => {
    let value = first(current, scope);
    for (let index = 0; index < links.length; index++) value = links[index](value, scope, current);
    return value;
  });
}

export function field(name: string): Evaluate {
  const reach = (wanted: Reach): Reach => below(name, wanted);
  return reaching(reach, (current, { reader }) => reader.find(current, name) ?? null);
}

export function element(index: number): Evaluate {
  const reach = (wanted: Reach): Reach => belowIndex(index, wanted);
  return reaching(reach, (current, { reader }) => reader.findAt(current, index) ?? null);
}

export function literal(value: unknown): Evaluate {
  const reach = (): Reach => NOTHING;
  if (typeof value === "bigint") return reaching(reach, (_current, scope) => scope.number(value));
  return reaching(reach, isContainer(value) ? (_current, scope) => scope.literal(value) : () => value);
}

export function not(operand: Evaluate): Evaluate {
  const reach = (): Reach => reachOf(operand);
  return reaching(reach, (current, scope) => !isTruthy(operand(current, scope), scope));
}

export function or(right: Evaluate): Link {
  return withRight(right, (left, scope, current) => (isTruthy(left, scope) ? left : right(current, scope)));
}

export function and(right: Evaluate): Link {
  return withRight(right, (left, scope, current) => (isTruthy(left, scope) ? right(current, scope) : left));
}

export function comparison(operator: string, right: Evaluate): Link {
  if (operator === "==" || operator === "!=") {
    const compare = COMPARISONS[operator];
    return withRight(right, (left, scope, current) =>
      compare(orNull(left, scope), orNull(right(current, scope), scope), scope.reader),
    );
  }
  const ifLess = operator[0] === "<";
  const ifEqual = operator[1] === "=";
  return withRight(right, (left, scope, current) => {
    const sign = order(scope.reader.see(left), scope.reader.see(right(current, scope)));
    if (Number.isNaN(sign)) return null;
    return sign === 0 ? ifEqual : sign < 0 === ifLess;
  });
}

// A list and a hash reach all of `current`: they tell `null` from other scalars, which a pruned text does not.
export function list(items: readonly Evaluate[]): Evaluate {
  return (current, scope) => (current === null ? null : items.map((item) => item(current, scope)));
}

export function hash(members: readonly (readonly [name: string, value: Evaluate])[]): Evaluate {
  const names = members.map(([name]) => name);
  const items = members.map(([, value]) => value);
  // A copy of this has every name as its own, so no assignment reaches the prototype.
  const blank: Members = Object.fromEntries(names.map((name) => [name, null]));
  return (current, scope) => {
    if (current === null) return null;
    const object = { ...blank };
    for (let index = 0; index < names.length; index++) object[names[index]] = items[index](current, scope);
    return object;
  };
}

export function projection(spread: Spread, each: Evaluate, test?: Evaluate): Evaluate {
  // Results that are `null` are dropped, so each is needed whole, whatever is wanted of the list.
  const reach = (): Reach =>
    spread.flattens ? WHOLE : below(ANY, union([reachOf(each), test ? reachOf(test) : NOTHING]));
  return reaching(reach, (current, scope) => {
    const { reader } = scope;
    const results: unknown[] = [];
    // Each item is used as soon as it is held, while the reader still knows it to be ordinary.
    const isSpread = spread(reader.see(current), reader, (item) => {
      if (test !== undefined && !isTruthy(test(item, scope), scope)) return;
      const result = each(item, scope);
      if (result !== null) results.push(result);
    });
    return isSpread ? results : null;
  });
}

export const elements: Spread = (value, reader, visit) => {
  if (!isArray(value)) return false;
  for (let index = 0; index < value.length; index++) visit(reader.element(value, index));
  return true;
};

export const values: Spread = (value, reader, visit) => {
  if (!isObject(value)) return false;
  reader.forEachValue(value, visit);
  return true;
};

export function sliced(slice: Slice): Spread {
  return (value, reader, visit) => {
    if (!isArray(value)) return false;
    forEachIndex(slice, value.length, (index) => visit(reader.element(value, index)));
    return true;
  };
}

export function flattened(place: ExpressionPlace): Spread {
  const spread: Spread = (value, reader, visit) => {
    if (!isArray(value)) return false;
    let count = 0;
    for (let index = 0; index < value.length; index++) {
      const held = reader.element(value, index);
      const item = reader.see(held);
      count += isArray(item) ? item.length : 1;
      if (!isArray(item)) visit(held);
      else if (count > MAX_MATCHES) throw tooMany(place);
      else elements(item, reader, visit);
    }
    return true;
  };
  return Object.assign(spread, { flattens: true });
}
