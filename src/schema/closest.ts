// Which branch of a failed `anyOf` or `oneOf` the writer of the data meant.
import { isObject, type Members, ownProperty } from "../values/kinds.js";
import type { Failure } from "./failure.js";

/** One alternative, and all that it has against the value. */
export interface Branch {
  /** As written. */
  readonly schema: unknown;
  /** After following `$ref`. */
  readonly target: unknown;
  readonly failures: readonly Failure[];
}

interface Candidate {
  /** The failures, with each nested `anyOf` and `oneOf` replaced by its own closest. */
  readonly leaves: readonly Failure[];
  /** The schemas of the properties that the branch names. */
  readonly properties: ReadonlyMap<string, unknown>;
  /** The members that the branch refuses by `const` or `enum`, with how many values it would take. */
  readonly refused: ReadonlyMap<string, number>;
}

const asMembers = (value: unknown): Members => (isObject(value) ? value : {});

const memberOf = (value: unknown, name: unknown): unknown =>
  typeof name === "string" ? ownProperty(asMembers(value), name) : undefined;

const leavesOf = ({ failures }: Branch): Failure[] =>
  failures.flatMap((failure) => (failure.closest?.length ? failure.closest : failure));

const isChoice = ({ keyword }: Failure): boolean => keyword === "const" || keyword === "enum";

const choicesOf = ({ keyword, expected }: Failure): readonly unknown[] =>
  keyword === "enum" ? (expected as unknown[]) : [expected];

/** The branch that OpenAPI's `discriminator` names, by `mapping` or else by the last part of its `$ref`. */
function discriminate(
  branches: readonly Branch[],
  value: unknown,
  discriminator: unknown,
): Branch | undefined {
  const tag = memberOf(value, memberOf(discriminator, "propertyName") ?? discriminator);
  if (typeof tag !== "string") return undefined;
  const wanted = memberOf(memberOf(discriminator, "mapping"), tag) ?? tag;
  return branches.find(({ schema }) => {
    const reference = memberOf(schema, "$ref");
    return typeof reference === "string" && (reference === wanted || reference.endsWith(`/${wanted}`));
  });
}

function propertiesOf(schema: unknown): [string, unknown][] {
  const { properties, allOf } = asMembers(schema);
  const inherited = Array.isArray(allOf) ? allOf.flatMap(propertiesOf) : [];
  return [...inherited, ...Object.entries(asMembers(properties))];
}

/** How many steps all the failures share. The branches part ways at the value that those lead to. */
function sharedDepth(failures: readonly Failure[]): number {
  const first = failures[0]?.steps ?? [];
  const depth = first.findIndex((step, at) => failures.some(({ steps }) => steps[at] !== step));
  return depth < 0 ? first.length : depth;
}

function toCandidate(branch: Branch, leaves: readonly Failure[], depth: number): Candidate {
  const choices = leaves.filter((leaf) => isChoice(leaf) && leaf.steps.length === depth + 1);
  return {
    leaves,
    properties: new Map(propertiesOf(branch.target)),
    refused: new Map(choices.map((leaf) => [leaf.steps[depth], choicesOf(leaf).length])),
  };
}

const accepts = ({ properties, refused }: Candidate, name: string): boolean =>
  properties.has(name) && !refused.has(name);

/** The members with a `const` or `enum` that matches here, and that some rival does not accept. */
function countMatches(candidate: Candidate, all: readonly Candidate[], value: unknown): number {
  return [...candidate.properties].filter(([name, schema]) => {
    const tag = memberOf(value, name);
    const { const: only, enum: choices = [only] } = asMembers(schema);
    if (tag === undefined || !Array.isArray(choices) || !choices.includes(tag)) return false;
    return all.some((rival) => rival.properties.size > 0 && !accepts(rival, name));
  }).length;
}

/** The members that say "not this branch". A wrong choice that no rival takes is an ordinary mistake. */
function countMisses({ refused }: Candidate, all: readonly Candidate[]): number {
  return [...refused].filter(([name, count]) => count === 1 || all.some((rival) => accepts(rival, name)))
    .length;
}

/** Whether the failure is about the kind of the value at `depth`, so that the branch never looked inside. */
function isWrongKind({ steps, keyword }: Failure, depth: number): boolean {
  return steps.length === depth && (keyword === "type" || keyword === "false");
}

/** An unwanted property is reported at its value, but the branch got no further than the object. */
function reachOf({ steps, keyword }: Failure): number {
  return steps.length - (keyword === "additionalProperties" || keyword === "unevaluatedProperties" ? 1 : 0);
}

/** Keeps the candidates with the highest score, by each measure in turn. */
function narrow(all: readonly Candidate[], measures: ((one: Candidate) => number)[]): readonly Candidate[] {
  return measures.reduce((left, measure) => {
    const scores = left.map(measure);
    const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
    return left.filter((_, at) => scores[at] === best);
  }, all);
}

/** The errors of the branch that was most likely meant, followed down through nested alternatives. */
export function chooseClosest(
  branches: readonly Branch[],
  value: unknown,
  discriminator: unknown,
): readonly Failure[] {
  const named = discriminate(branches, value, discriminator);
  if (named) return leavesOf(named);
  const leaves = branches.map(leavesOf);
  const depth = sharedDepth(leaves.flat());
  const all = branches.map((branch, at) => toCandidate(branch, leaves[at], depth));
  const [best] = narrow(all, [
    (one) => Number(countMisses(one, all) === 0 && countMatches(one, all, value) > 0),
    (one) => -Number(one.leaves.some((leaf) => isWrongKind(leaf, depth))),
    (one) => -Number(one.leaves.some((leaf) => isChoice(leaf) && leaf.steps.length === depth)),
    (one) => -countMisses(one, all),
    (one) => countMatches(one, all, value),
    (one) => one.leaves.reduce((deepest, leaf) => Math.max(deepest, reachOf(leaf)), 0),
    (one) => -one.leaves.length,
  ]);
  return best?.leaves ?? [];
}
