// Binds a parsed path to the caller's spaces, so that an unknown one fails whatever the data is.
import { COMPARISONS } from "../shared/compare.js";
import { descend } from "../shared/descend.js";
import { attributeReader, nameTest, type SpacedName, type Spaces } from "./spaces.js";
import type { Operand, Path, Predicate, Step } from "./syntax.js";
import { makeNode, valueOf, type Node, type Tree } from "./tree.js";

/** Gives each matching node once, in no promised order. */
export type Find = (start: Node, tree: Tree) => ReadonlySet<Node>;
type Test = (node: Node, position: number, tree: Tree) => boolean;
/** Gives the match that a step makes of a candidate, if any. */
type Take = (candidate: Node, tree: Tree) => Node | undefined;

function takeAttribute(wanted: SpacedName, spaces: Spaces): Take {
  const read = attributeReader(wanted, spaces);
  const id = JSON.stringify([wanted.space, wanted.name]);
  return (owner, tree) => {
    let attribute = owner.attributes?.get(id);
    if (attribute !== undefined) return attribute;
    const value = read(owner, tree.reader);
    if (value === undefined) return undefined;
    attribute = makeNode(undefined, value, value);
    (owner.attributes ??= new Map()).set(id, attribute);
    return attribute;
  };
}

function bindTarget({ target }: Step, spaces: Spaces): Take {
  if (target.kind === "attribute") return takeAttribute(target.name, spaces);
  if (target.kind !== "name") return (candidate) => candidate;
  const hasName = nameTest(target.name, spaces);
  return (candidate, tree) => (hasName(candidate, tree.reader) ? candidate : undefined);
}

function countsPositions(predicate: Predicate): boolean {
  return predicate.kind === "range" || ("parts" in predicate && predicate.parts.some(countsPositions));
}

function bindStep(step: Step, spaces: Spaces): (starts: ReadonlySet<Node>, tree: Tree) => Set<Node> {
  const take = bindTarget(step, spaces);
  const tests = step.predicates.map((predicate) => bindPredicate(predicate, spaces));
  const onChildren = step.target.kind === "name" || step.target.kind === "any";
  const name = step.target.kind === "name" ? step.target.name.name : undefined;
  const hiddenIn: Take = (parent, tree) => (name === undefined ? undefined : tree.hiddenChild(parent, name));
  const positional = step.predicates.some(countsPositions);

  return (starts, tree) => {
    const found = new Set<Node>();
    // Without positions, what lies under two starts gives the same matches twice: search it once.
    const searched = step.descendant && !positional && starts.size > 1 ? new Set<Node>() : undefined;
    for (const start of starts) {
      let matches: Node[] = [];
      const consider = (candidate: Node): void => {
        const match = take(candidate, tree);
        if (match !== undefined) matches.push(match);
      };
      const visit = (node: Node): readonly Node[] => {
        if (node !== start || !onChildren) consider(node);
        if (searched?.has(node)) return [];
        if (starts.has(node)) searched?.add(node);
        const hidden = hiddenIn(node, tree);
        if (hidden) consider(hidden);
        return tree.children(node);
      };
      if (step.descendant) {
        descend(start, valueOf, visit, step);
      } else if (onChildren) {
        const hidden = hiddenIn(start, tree);
        if (hidden) consider(hidden);
        tree.children(start).forEach(consider);
      } else {
        consider(start);
      }

      for (const test of tests) matches = matches.filter((match, index) => test(match, index + 1, tree));
      for (const match of matches) found.add(match);
    }
    return found;
  };
}

function bindOperand(operand: Operand, spaces: Spaces): (node: Node, tree: Tree) => unknown[] {
  if (operand.kind === "literal") return () => [operand.value];
  const find = bindPath(operand, spaces);
  return (node, tree) => Array.from(find(node, tree), valueOf);
}

function bindPredicate(predicate: Predicate, spaces: Spaces): Test {
  switch (predicate.kind) {
    case "range":
      return (_node, position) => position >= predicate.first && position <= predicate.last;
    case "path": {
      const find = bindPath(predicate, spaces);
      return (node, _position, tree) => find(node, tree).size > 0;
    }
    case "comparison": {
      const left = bindOperand(predicate.left, spaces);
      const right = bindOperand(predicate.right, spaces);
      const compare = COMPARISONS[predicate.operator];
      return (node, _position, tree) => {
        const others = right(node, tree);
        return left(node, tree).some((value) => others.some((other) => compare(value, other, tree.reader)));
      };
    }
    default: {
      const tests = predicate.parts.map((part) => bindPredicate(part, spaces));
      const method = predicate.kind === "all" ? "every" : "some";
      return (node, position, tree) => tests[method]((test) => test(node, position, tree));
    }
  }
}

/** The result serves one tree only, since it remembers what each absolute path has found. */
export function bindPath(path: Path, spaces: Spaces): Find {
  const steps = path.steps.map((step) => bindStep(step, spaces));
  const find: Find = (start, tree) => steps.reduce((nodes, step) => step(nodes, tree), new Set([start]));
  if (!path.absolute) return find;
  let found: ReadonlySet<Node> | undefined;
  return (_start, tree) => (found ??= find(tree.root, tree));
}
