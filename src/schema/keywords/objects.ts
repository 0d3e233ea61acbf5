import { quote } from "../error.js";
import type { Node } from "../evaluate.js";
import { Kind, memberOf, namesOf, type Members } from "../model.js";
import type { Context } from "./context.js";

export function compileProperties(context: Context): void {
  const entriesOf = (keyword: string): [string, Node][] =>
    Object.keys(context.read<Members>(keyword) ?? {}).map((key) => [key, context.child(keyword, key)!]);
  const named = entriesOf("properties");
  const patterns = entriesOf("patternProperties").map(([pattern, node]) => ({
    regExp: context.regExp("patternProperties", pattern),
    node,
  }));
  const additional = context.child("additionalProperties");
  if (named.length === 0 && patterns.length === 0 && additional === undefined) return;

  const matching = (name: string): Node[] =>
    patterns.filter(({ regExp }) => regExp.test(name)).map(({ node }) => node);
  const known = new Map(named.map(([name, node]) => [name, [node, ...matching(name)]]));
  const rest = additional ? [additional] : [];
  const forUnknown = (name: string): readonly Node[] => {
    const nodes = patterns.length > 0 ? matching(name) : rest;
    return nodes.length > 0 ? nodes : rest;
  };
  const forMember = (name: string): readonly Node[] => known.get(name) ?? forUnknown(name);

  context.node.forMember = forMember;
  context.node.add<Members>(Kind.OBJECT, (object, run, seen) => {
    let valid = true;
    for (const name of Object.keys(object)) {
      const value = object[name];
      if (value === undefined) continue;
      for (const node of forMember(name)) {
        seen?.add(name);
        if (run.descend(node, value, name)) continue;
        if (!run.greedy) return false;
        valid = false;
      }
    }
    return valid;
  });
}

/** Requires `names`: always, or only of an object that has `trigger`. */
function requireNames({ node }: Context, keyword: string, names: string[], trigger?: string): void {
  const reason = trigger === undefined ? "" : `, which ${quote(trigger)} depends on`;
  const explain = (name: string): string => `missing the required property ${quote(name)}${reason}`;
  node.add<Members>(Kind.OBJECT, (object, run) => {
    if (trigger !== undefined && memberOf(object, trigger) === undefined) return true;
    let valid = true;
    for (let index = 0; index < names.length && (valid || run.greedy); index++) {
      if (memberOf(object, names[index]) === undefined) valid = run.fail(keyword, explain, names[index]);
    }
    return valid;
  });
}

export function compileRequired(context: Context): void {
  const names = context.read<string[]>("required");
  if (names !== undefined) requireNames(context, "required", names);
}

export function compileDependencies(context: Context): void {
  for (const keyword of ["dependencies", "dependentRequired", "dependentSchemas"]) {
    for (const [trigger, dependency] of Object.entries(context.read<Members>(keyword) ?? {})) {
      if (Array.isArray(dependency)) {
        requireNames(context, keyword, dependency, trigger);
        continue;
      }
      const dependent = context.child(keyword, trigger)!;
      context.node.others.push(dependent);
      context.node.add<Members>(Kind.OBJECT, (object, run, seen) => {
        return memberOf(object, trigger) === undefined || run.apply(dependent, object, seen);
      });
    }
  }
}

export function compilePropertyNames(context: Context): void {
  const wanted = context.child("propertyNames");
  if (wanted === undefined) return;
  const explain = (name: string): string =>
    `the name ${quote(name)} does not match the schema in propertyNames`;
  context.node.add<Members>(Kind.OBJECT, (object, run) => {
    let valid = true;
    for (const name of namesOf(object)) {
      if (!run.matches(wanted, name, undefined)) valid = run.fail("propertyNames", explain, name, name);
      if (!valid && !run.greedy) break;
    }
    return valid;
  });
}
