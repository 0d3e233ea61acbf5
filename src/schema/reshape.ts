// Boxes and unboxes scalars to suit a schema. The value is plain JSON data and is never changed.
import { setOwn } from "../values/own.js";
import { Run, type Node } from "./evaluate.js";
import { Kind, kindOf, MAX_DEPTH, tooDeep, type Members } from "./model.js";

const SCALARS = Kind.BOOLEAN | Kind.NUMBER | Kind.STRING;

const allowedKinds = new WeakMap<Node, number>();

/** The kinds of value that a node can accept. */
function kindsOf(node: Node): number {
  let kinds = allowedKinds.get(node);
  if (kinds === undefined) {
    kinds = node.kinds;
    for (const other of node.all) kinds &= kindsOf(other);
    for (const options of node.alternatives) kinds &= options.reduce((set, other) => set | kindsOf(other), 0);
    allowedKinds.set(node, kinds);
  }
  return kinds;
}

/** Null is never boxed: it stands for no array, not for an array of one. */
function rebox(value: unknown, kinds: number): unknown {
  const kind = kindOf(value);
  if (kind & kinds) return value;
  if (kind & SCALARS && kinds & Kind.ARRAY) return [value];
  const isBox = Array.isArray(value) && value.length === 1 && kindOf(value[0]) & (SCALARS | Kind.NULL);
  return isBox && kinds & (SCALARS | Kind.NULL) ? value[0] : value;
}

function accepts(node: Node, value: unknown): boolean {
  return new Run(false).matches(node, value, undefined);
}

/** Keeps a value that suits an option; else follows the first option that it can be made to suit. */
function reshapeForOne(value: unknown, options: readonly Node[], depth: number): unknown {
  if (options.some((option) => accepts(option, value))) return value;
  const attempts: unknown[] = [];
  for (const option of options) {
    if ((kindOf(rebox(value, kindsOf(option))) & kindsOf(option)) === 0) continue;
    const attempt = reshape(value, option, depth);
    if (accepts(option, attempt)) return attempt;
    attempts.push(attempt);
  }
  return attempts.length === 1 ? attempts[0] : value;
}

function reshapeChildren(value: unknown, { forElement, forMember }: Node, depth: number): unknown {
  if (forElement && Array.isArray(value)) {
    return value.map((element, index) => {
      const node = forElement(index);
      return node ? reshape(element, node, depth + 1) : element;
    });
  }
  if (!forMember || kindOf(value) !== Kind.OBJECT) return value;
  const copy = {};
  for (const [name, member] of Object.entries(value as Members)) {
    setOwn(
      copy,
      name,
      forMember(name).reduce((shaped, node) => reshape(shaped, node, depth + 1), member),
    );
  }
  return copy;
}

export function reshape(data: unknown, node: Node, depth = 0): unknown {
  if (depth > MAX_DEPTH) throw tooDeep();
  let value = reshapeChildren(rebox(data, kindsOf(node)), node, depth);
  for (const other of node.all) value = reshape(value, other, depth);
  for (const options of node.alternatives) value = reshapeForOne(value, options, depth);
  const { condition } = node;
  const branch = condition && (accepts(condition.test, value) ? condition.met : condition.unmet);
  return branch ? reshape(value, branch, depth) : value;
}
