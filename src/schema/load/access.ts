// The option `access`: rewrites linked nodes so that a marked property is refused, and not required.
import { type Keywords, SchemaNode } from "../check/node.js";
import { DEPENDENCIES } from "../keywords/dependencies.js";
import { makeRules } from "../keywords/index.js";
import { conjunctsOf, findAmongConjuncts } from "../keywords/references.js";

export type Access = "request" | "response";

/** For each barred name, the node that refuses it. */
type Barred = ReadonlyMap<string, SchemaNode>;

function nodeLike({ origin }: SchemaNode, keywords: Keywords): SchemaNode {
  const node = new SchemaNode(origin, makeRules);
  Object.assign(node.keywords, keywords);
  return node;
}

/** The properties that `marker` bars in a node, or in one that always applies with it. */
function findBarred(node: SchemaNode, marker: string, known: Map<SchemaNode, Barred>): Barred {
  if (known.has(node)) return known.get(node)!;
  const barred = new Map(conjunctsOf(node).flatMap((other) => [...findBarred(other, marker, known)]));
  for (const [name, property] of Object.entries(node.keywords.properties ?? {})) {
    const marked = findAmongConjuncts(property, ({ keywords }) => keywords[marker] === true);
    if (marked) barred.set(name, nodeLike(marked, { refusedBy: marker }));
  }
  known.set(node, barred);
  return barred;
}

/** The keywords of a node under `barred`. Its parts are copies, since other schemas may refer to them too. */
function barredKeywords({ keywords }: SchemaNode, barred: Barred, known: Map<SchemaNode, Barred>): Keywords {
  const copyOf = (part: SchemaNode): SchemaNode =>
    nodeLike(part, barredKeywords(part, new Map([...barred, ...(known.get(part) ?? [])]), known));
  const allowed = (names: string[]): string[] => names.filter((name) => !barred.has(name));
  const { required, properties, $ref } = keywords;
  const changed: Keywords = Object.assign(Object.create(null), keywords);
  if (required) changed.required = allowed(required);
  if (properties) {
    const table: Record<string, SchemaNode> = Object.create(null);
    for (const name in properties) table[name] = barred.get(name) ?? properties[name];
    changed.properties = table;
  }
  if ($ref) changed.$ref = { ...$ref, target: copyOf($ref.target) };
  for (const name of ["allOf", "anyOf", "oneOf"] as const)
    if (keywords[name]) changed[name] = keywords[name].map(copyOf);
  for (const name of ["then", "else"] as const) if (keywords[name]) changed[name] = copyOf(keywords[name]);
  for (const name of DEPENDENCIES) {
    if (!keywords[name]) continue;
    const table: Record<string, SchemaNode | string[]> = Object.create(null);
    for (const [trigger, entry] of Object.entries<SchemaNode | string[]>(keywords[name]))
      table[trigger] = Array.isArray(entry) ? allowed(entry) : copyOf(entry);
    Object.assign(changed, { [name]: table });
  }
  return changed;
}

export function restrictAccess(nodes: readonly SchemaNode[], access: Access): void {
  const marker = access === "request" ? "readOnly" : "writeOnly";
  const known = new Map<SchemaNode, Barred>();
  const barring = nodes.filter((node) => findBarred(node, marker, known).size > 0);
  const changes = barring.map((node) => barredKeywords(node, known.get(node)!, known));
  barring.forEach((node, index) => Object.assign(node.keywords, changes[index]));
}
