// Branches mostly differ in a member with fixed strings, their tag. Reading it first rules most of them out.
import type { Members } from "../../values/kinds.js";
import { KindBit } from "../check/model.js";
import type { SchemaNode, SchemaRun } from "../check/node.js";
import { conjunctsOf } from "./references.js";

/** By name, the only strings that a member can be. */
type Tags = ReadonlyMap<string, readonly unknown[]>;

const knownTags = new WeakMap<SchemaNode, Tags>();

/** Where a dynamic reference leads is not known yet. */
function fixedConjunctsOf(node: SchemaNode): SchemaNode[] {
  return node.keywords.$dynamicRef || node.keywords.$recursiveRef ? [] : conjunctsOf(node);
}

function choicesOf({ keywords }: SchemaNode): readonly unknown[] | undefined {
  if ("const" in keywords) return [keywords.const];
  return keywords.enum ?? (keywords.$ref && choicesOf(keywords.$ref.target));
}

function tagsOf(node: SchemaNode): Tags {
  const known = knownTags.get(node);
  if (known) return known;
  const { properties, anyOf, oneOf } = node.keywords;
  const tags = new Map(fixedConjunctsOf(node).flatMap((other) => [...tagsOf(other)]));
  const branches = (oneOf ?? anyOf ?? []).map(tagsOf);
  for (const name of branches[0]?.keys() ?? []) {
    const lists = branches.map((branch) => branch.get(name));
    if (!lists.includes(undefined)) tags.set(name, [...new Set(lists.flat())]);
  }
  for (const name in properties) {
    const strings = choicesOf(properties[name])?.filter((choice) => typeof choice === "string");
    if (strings?.length) tags.set(name, strings);
  }
  knownTags.set(node, tags);
  return tags;
}

/** The name whose strings tell the most branches apart, if any does. */
function bestTag(tags: readonly Tags[]): string | undefined {
  const variants = new Map<string, Set<string>>();
  for (const [name, strings] of tags.flatMap((own) => [...own])) {
    variants.set(name, (variants.get(name) ?? new Set<string>()).add(strings.join()));
  }
  return [...variants].filter(([, own]) => own.size > 1).sort(([, a], [, b]) => b.size - a.size)[0]?.[0];
}

/** As `run.member`. A tag mostly comes early, where a loop is faster than asking whether it is enumerable. */
function readTag(object: Members, name: string, run: SchemaRun): unknown {
  for (const key in object) {
    if (key === name && Object.prototype.hasOwnProperty.call(object, key)) return run.read(object[key], key);
  }
  return undefined;
}

interface TagIndex {
  /** The branches that may accept a value. */
  readonly candidatesFor: (value: unknown, kind: number, run: SchemaRun) => readonly SchemaNode[];
  /** How many of them remain whatever the tag is. */
  readonly untaggedCount: number;
}

export function indexByTag(branches: readonly SchemaNode[]): TagIndex {
  const tags = branches.map(tagsOf);
  const name = bestTag(tags);
  if (name === undefined) return { candidatesFor: () => branches, untaggedCount: branches.length };
  const untagged = branches.filter((_, index) => !tags[index].has(name));
  const byTag = new Map<unknown, SchemaNode[]>();
  for (const [index, branch] of branches.entries()) {
    for (const tag of new Set(tags[index].get(name)))
      byTag.set(tag, [branch, ...(byTag.get(tag) ?? untagged)]);
  }
  const candidatesFor: TagIndex["candidatesFor"] = (value, kind, run) => {
    const tag = kind === KindBit.OBJECT ? readTag(value as Members, name, run) : undefined;
    return typeof tag === "string" ? (byTag.get(tag) ?? untagged) : branches;
  };
  return { candidatesFor, untaggedCount: untagged.length };
}
