// Boxes a scalar (1 to [1]) or unboxes it to suit a schema. The input is plain JSON data and is never changed.
import type { Members } from "../../values/kinds.js";
import { setOwn } from "../../values/own.js";
import { isValid, SchemaRun, type SchemaNode } from "../check/node.js";
import { nodesForMember } from "../keywords/properties.js";
import { conjunctsOf } from "../keywords/references.js";
import { kindsOfType } from "../keywords/types.js";
import { bitOf, EXACT, KindBit, MAX_DEPTH, tooDeep } from "../check/model.js";

const SCALARS = KindBit.BOOLEAN | KindBit.NUMBER | KindBit.STRING;

const union = (kinds: readonly number[]): number => kinds.reduce((set, kind) => set | kind, 0);

function alternativesOf({ keywords: { anyOf, oneOf } }: SchemaNode): SchemaNode[][] {
  return [anyOf, oneOf].filter(Boolean) as SchemaNode[][];
}

/** Boxing cannot make a number whole, so all numbers count as one kind. */
const widen = (kinds: number): number => (kinds & KindBit.NUMBER ? kinds | KindBit.NUMBER : kinds);

const allowedKinds = new WeakMap<SchemaNode, number>();

/** The kinds of value that a node can accept. */
function kindsOf(node: SchemaNode): number {
  let kinds = allowedKinds.get(node);
  if (kinds === undefined) {
    const { keywords } = node;
    kinds = widen(kindsOfType(keywords));
    if ("const" in keywords) kinds &= widen(bitOf(keywords.const));
    if (keywords.enum) kinds &= widen(union(keywords.enum.map(bitOf)));
    for (const other of conjunctsOf(node)) kinds &= kindsOf(other);
    for (const options of alternativesOf(node)) kinds &= union(options.map(kindsOf));
    allowedKinds.set(node, kinds);
  }
  return kinds;
}

/** Null is never boxed: it stands for no array, not for an array of one. */
function rebox(value: unknown, kinds: number): unknown {
  const kind = bitOf(value);
  if (kind & kinds) return value;
  if (kind & SCALARS && kinds & KindBit.ARRAY) return [value];
  const isBox = Array.isArray(value) && value.length === 1 && bitOf(value[0]) & (SCALARS | KindBit.NULL);
  return isBox && kinds & (SCALARS | KindBit.NULL) ? value[0] : value;
}

function accepts(node: SchemaNode, value: unknown): boolean {
  return isValid(node, value, new SchemaRun(EXACT, true));
}

/** Keeps a value that suits an option; else follows the first option that it can be made to suit. */
function reshapeForOne(value: unknown, options: readonly SchemaNode[], depth: number): unknown {
  if (options.some((option) => accepts(option, value))) return value;
  const attempts: unknown[] = [];
  for (const option of options) {
    if ((bitOf(rebox(value, kindsOf(option))) & kindsOf(option)) === 0) continue;
    const attempt = reshape(value, option, depth);
    if (accepts(option, attempt)) return attempt;
    attempts.push(attempt);
  }
  return attempts.length === 1 ? attempts[0] : value;
}

function reshapeChildren(value: unknown, node: SchemaNode, depth: number): unknown {
  if (Array.isArray(value)) {
    return value.map((element, index) => {
      const child = node.keywords.prefixItems?.[index] ?? node.keywords.items;
      return child ? reshape(element, child, depth + 1) : element;
    });
  }
  if (bitOf(value) !== KindBit.OBJECT) return value;
  const copy = {};
  for (const [name, member] of Object.entries(value as Members)) {
    setOwn(
      copy,
      name,
      nodesForMember(node, name).reduce((shaped, child) => reshape(shaped, child, depth + 1), member),
    );
  }
  return copy;
}

export function reshape(data: unknown, node: SchemaNode, depth = 0): unknown {
  if (depth > MAX_DEPTH) throw tooDeep();
  let value = reshapeChildren(rebox(data, kindsOf(node)), node, depth);
  for (const other of conjunctsOf(node)) value = reshape(value, other, depth);
  for (const options of alternativesOf(node)) value = reshapeForOne(value, options, depth);
  const { keywords } = node;
  const branch = keywords.if && (accepts(keywords.if, value) ? keywords.then : keywords.else);
  return branch ? reshape(value, branch, depth) : value;
}
