// `anyOf` and `oneOf`.
import { isObject, ownProperty } from "../../values/kinds.js";
import { printable } from "../../values/printable.js";
import { chooseClosest } from "../explain/closest.js";
import {
  accepts,
  collect,
  type SchemaNode,
  type Rule,
  type SchemaRun,
  type Test,
  type Visit,
} from "../check/node.js";
import { describeData } from "../explain/failure.js";
import { indexByTag } from "./tags.js";

function targetOf(node: SchemaNode): SchemaNode {
  const { $ref } = node.keywords;
  return $ref ? targetOf($ref.target) : node;
}

function explainNoMatch(
  node: SchemaNode,
  keyword: string,
  branches: readonly SchemaNode[],
  visit: Visit,
): void {
  const tried = branches.map((branch) => ({
    schema: branch.origin.schema,
    target: targetOf(branch).origin.schema,
    failures: visit.failuresOf(branch),
  }));
  const closest = chooseClosest(
    tried,
    visit.value,
    ownProperty(node.origin.schema as object, "discriminator"),
  );
  visit.fail(node, keyword, `${describeData(visit.value)} matches no schema in ${keyword}`, { closest });
}

function explainOverlap(node: SchemaNode, branches: readonly SchemaNode[], visit: Visit): void {
  const names = branches.flatMap((branch, index) => {
    if (!visit.matches(branch)) return [];
    const { schema } = branch.origin;
    const reference = isObject(schema) && ownProperty(schema, "$ref");
    return reference ? `branch ${index} (${reference})` : `branch ${index}`;
  });
  const list = printable(names.join(" and "), 200);
  visit.fail(node, "oneOf", `${describeData(visit.value)} matches more than one schema in oneOf: ${list}`);
}

function alternativesRule(
  node: SchemaNode,
  keyword: "anyOf" | "oneOf",
  branches: readonly SchemaNode[],
): Rule {
  let kinds = 0;
  let overlaps = false;
  for (const branch of branches) {
    overlaps ||= (kinds & branch.built().kinds) !== 0;
    kinds |= branch.built().kinds;
  }
  const most = keyword === "oneOf" ? 1 : Infinity;
  /** The count of matches that settles the verdict. */
  const enough = keyword === "oneOf" && overlaps ? 2 : 1;
  const { candidatesFor, untaggedCount } = indexByTag(branches);

  const countMatches = (value: unknown, kind: number, depth: number, run: SchemaRun): number => {
    const candidates = candidatesFor(value, kind, run);
    let count = 0;
    for (let index = 0; index < candidates.length && count < enough; index++) {
      if (accepts(candidates[index], value, kind, depth, run)) count++;
    }
    return count;
  };
  const test: Test = (value, kind, depth, run) => countMatches(value, kind, depth, run) === 1;
  const kindsDecide = enough === 1 && branches.every((branch) => branch.test === undefined);

  return {
    kinds,
    test: kindsDecide ? undefined : test,
    collect(value, kind, depth, run, covers) {
      let count = 0;
      for (const branch of candidatesFor(value, kind, run)) {
        if (collect(branch, value, kind, depth, run, covers)) count++;
      }
      return count >= 1 && count <= most;
    },
    explain(visit) {
      const count = countMatches(visit.value, visit.kind, visit.depth, visit.run);
      if (count === 0) {
        // A branch that the value's tag rules out was not meant, and explaining every branch is slow.
        const candidates = new Set(candidatesFor(visit.value, visit.kind, visit.run));
        const isNarrowed =
          !Object.hasOwn(node.origin.schema as object, "discriminator") && candidates.size > untaggedCount;
        explainNoMatch(
          node,
          keyword,
          isNarrowed ? branches.filter((branch) => candidates.has(branch)) : branches,
          visit,
        );
      }
      if (count > 1) explainOverlap(node, branches, visit);
    },
  };
}

export function alternativeRules(node: SchemaNode): Rule[] {
  return (["anyOf", "oneOf"] as const).flatMap((keyword) => {
    const branches = node.keywords[keyword];
    return branches ? [alternativesRule(node, keyword, branches)] : [];
  });
}
