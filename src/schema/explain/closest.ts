// Which branch of a failed `anyOf` or `oneOf` the writer of the data meant.
import { isObject, type Members, ownProperty } from "../../values/kinds.js";
import { choicesOf, either, isChoice, withOtherWays } from "./either.js";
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
  /** The members that the branch refuses by `const` or `enum`. */
  readonly refused: ReadonlyMap<string, Failure>;
}

const asMembers = (value: unknown): Members => (isObject(value) ? value : {});

const memberOf = (value: unknown, name: unknown): unknown =>
  typeof name === "string" ? ownProperty(asMembers(value), name) : undefined;

const leavesOf = ({ failures }: Branch): Failure[] =>
  failures.flatMap((failure) => (failure.closest?.length ? failure.closest : failure));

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

/** An unwanted property is reported at its value, but the branch got no further than the object. */
function reachOf({ steps, keyword }: Failure): number {
  return steps.length - (keyword === "additionalProperties" || keyword === "unevaluatedProperties" ? 1 : 0);
}

/** How many steps all the failures share. The branches part ways at the value that those lead to. */
function sharedDepth(failures: readonly Failure[]): number {
  const first = failures[0]?.steps ?? [];
  const depth = first.findIndex((step, at) =>
    failures.some((one) => one.steps[at] !== step || reachOf(one) === at),
  );
  return depth < 0 ? first.length : depth;
}

function toCandidate(branch: Branch, leaves: readonly Failure[], depth: number): Candidate {
  const choices = leaves.filter((leaf) => isChoice(leaf) && leaf.steps.length === depth + 1);
  return {
    leaves,
    properties: new Map(propertiesOf(branch.target)),
    refused: new Map(choices.map((leaf) => [leaf.steps[depth], leaf])),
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
  return [...refused].filter(
    ([name, leaf]) => choicesOf(leaf).length === 1 || all.some((rival) => accepts(rival, name)),
  ).length;
}

/** Keeps the candidates with the highest score, by each measure in turn. */
function narrow(all: readonly Candidate[], measures: ((one: Candidate) => number)[]): readonly Candidate[] {
  return measures.reduce((left, measure) => {
    const scores = left.map(measure);
    const best = scores.reduce((a, b) => Math.max(a, b), -Infinity);
    return left.filter((_, at) => scores[at] === best);
  }, all);
}

/** One failure for all the candidates, if each has one to `pick`. */
function joined(
  all: readonly Candidate[],
  pick: (one: Candidate) => Failure | undefined,
): Failure | undefined {
  const picked = all.map(pick);
  return picked.every((failure) => failure !== undefined) ? either(picked) : undefined;
}

/** The errors of the branch that was most likely meant, followed down through nested alternatives. */
export function chooseClosest(
  branches: readonly Branch[],
  value: unknown,
  discriminator: unknown,
): readonly Failure[] {
  const named = discriminate(branches, value, discriminator);
  if (named) return leavesOf(named);
  const possible = branches.filter(({ target }) => target !== false);
  if (possible.length === 0) return [];
  const leaves = possible.map(leavesOf);
  const depth = sharedDepth(leaves.flat());
  const all = possible.map((branch, at) => toCandidate(branch, leaves[at], depth));
  const ownFailures = (one: Candidate): Failure[] => one.leaves.filter(({ steps }) => steps.length === depth);
  const wrongType = (one: Candidate): Failure | undefined =>
    ownFailures(one).find(({ keyword }) => keyword === "type");
  const wrongChoice = (one: Candidate): Failure | undefined => ownFailures(one).find(isChoice);
  const onlyLack = (one: Candidate): Failure | undefined =>
    one.leaves.length === 1 ? ownFailures(one).find(({ keyword }) => keyword === "required") : undefined;

  const typed = narrow(all, [
    (one) => Number(countMisses(one, all) === 0 && countMatches(one, all, value) > 0),
    (one) => Number(!wrongType(one)),
  ]);
  const fitting = narrow(typed, [(one) => Number(!wrongChoice(one))]);
  // When all are refused for the same reason, the other errors of any one of them would mislead.
  const shared =
    joined(typed, wrongType) ??
    joined(fitting, wrongChoice) ??
    [...fitting[0].refused.keys()]
      .map((name) => joined(fitting, ({ refused }) => refused.get(name)))
      .find(Boolean);
  if (shared) return [shared];

  const best = narrow(fitting, [
    (one) => -countMisses(one, all),
    (one) => countMatches(one, all, value),
    (one) => one.leaves.reduce((deepest, leaf) => Math.max(deepest, reachOf(leaf)), 0),
    (one) => -one.leaves.length,
  ]);
  const lack = joined(best, onlyLack);
  if (lack) return [lack];
  const [chosen] = best;
  const [own] = ownFailures(chosen);
  if (chosen.leaves.length > 1 || own?.keyword !== "pattern") return chosen.leaves;
  return [
    withOtherWays(
      own,
      all.flatMap((one) => wrongChoice(one) ?? wrongType(one) ?? []),
    ),
  ];
}
