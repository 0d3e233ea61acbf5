import { META_SCHEMA_URIS, type Version } from "./drafts.js";
import { printable, quote } from "./error.js";
import { findFailures, Node, type Scope } from "./evaluate.js";
import { isKnownFormat } from "./formats.js";
import { compileContains, compileItems, compileUniqueItems } from "./keywords/arrays.js";
import type { Context } from "./keywords/context.js";
import * as logic from "./keywords/logic.js";
import * as objects from "./keywords/objects.js";
import * as scalars from "./keywords/scalars.js";
import { describe, Kind, memberOf, type Members } from "./model.js";
import {
  isBareReference,
  keywordFault,
  Registry,
  schemaFaults,
  type Document,
  type Place,
  type Resource,
} from "./registry.js";
import { splitFragment } from "./uri.js";

/** In the order in which failures are found. */
const KEYWORD_COMPILERS: readonly ((context: Context) => void)[] = [
  scalars.compileType,
  logic.compileReferences,
  scalars.compileChoices,
  scalars.compileNumbers,
  scalars.compileSizes,
  scalars.compileStrings,
  objects.compileRequired,
  objects.compilePropertyNames,
  objects.compileProperties,
  objects.compileDependencies,
  compileItems,
  compileContains,
  compileUniqueItems,
  logic.compileAllOf,
  logic.compileAlternatives,
  logic.compileNot,
  logic.compileCondition,
  logic.compileUnevaluated,
];

export interface CompileSettings {
  readonly strict: boolean;
  readonly formats: boolean;
  /** Skips the check against the meta-schema, which the meta-schemas themselves must. */
  readonly trusted: boolean;
}

const metaSchemas = new Map<Version, Node>();

function metaSchemaOf(version: Version): Node {
  let node = metaSchemas.get(version);
  if (node === undefined) {
    const registry = new Registry(true, [], version);
    node = compile(registry, META_SCHEMA_URIS[version], { strict: false, formats: false, trusted: true });
    metaSchemas.set(version, node);
  }
  return node;
}

/** Checks a schema against its draft, but for any parts that are of another draft. */
function checkSyntax(place: Place): void {
  const { schema, steps, document, resource } = place;
  const { version } = resource.dialect;
  if (typeof schema === "boolean") return;
  const foreign = document.places.filter((other) => other.standsAlone && other.steps.length > steps.length);
  const faults = findFailures(metaSchemaOf(version), schema, true).filter((fault) => {
    const path = [...steps, ...fault.steps].map(String);
    return !foreign.some((other) => other.steps.every((step, index) => step === path[index]));
  });
  // Each vocabulary's meta-schema repeats the complaint that something is not a schema at all.
  const distinct = new Map(faults.map((fault) => [JSON.stringify(fault), fault]));
  if (distinct.size > 0) throw schemaFaults(place, [...distinct.values()], "INVALID_SCHEMA");
}

function checkStrictly(place: Place): void {
  const schema = place.schema as Members;
  const { keywords, version } = place.resource.dialect;
  const unknown = Object.keys(schema).find((keyword) => !keywords.has(keyword));
  if (unknown !== undefined) {
    const draft = { 2019: "2019-09", 2020: "2020-12" }[version as number] ?? version;
    throw keywordFault(place, unknown, `unknown keyword ${quote(unknown)} in draft ${draft}`);
  }
  const format = memberOf(schema, "format");
  if (typeof format === "string" && !isKnownFormat(format)) {
    throw keywordFault(place, "format", `unknown format ${quote(format)}`);
  }
}

function makeRegExp(place: Place, keyword: string, pattern: string): RegExp {
  let reason = "";
  // Many patterns in use have escapes, such as `\_`, that Unicode mode refuses.
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(pattern, flags);
    } catch (error) {
      reason = (error as Error).message;
    }
  }
  throw keywordFault(place, keyword, printable(reason, 200));
}

/** The node of `true` or `false`. A failure is put down to the keyword that holds it. */
function booleanNode(schema: boolean, keyword: string): Node {
  const node = new Node();
  if (schema) return node;
  const child = /properties$/i.test(keyword) ? "property" : /items$/i.test(keyword) ? "item" : undefined;
  const explain = (found: unknown): string =>
    `${child ? `the ${child} ` : ""}${describe(found)} is not allowed`;
  node.kinds = 0;
  node.add(Kind.ANY, (value, run) => run.fail(keyword, explain, child ? run.lastStep : value));
  return node;
}

class Compiler {
  readonly #registry: Registry;
  readonly #settings: CompileSettings;
  /** Also the list of work: a loop over a map reaches the entries added on the way. */
  readonly #nodes = new Map<Place, Node>();
  readonly #scopes = new Map<Resource, Scope>();
  /** How many places of each document have had their syntax checked. */
  readonly #checked = new Map<Document, number>();

  constructor(registry: Registry, settings: CompileSettings) {
    this.#registry = registry;
    this.#settings = settings;
  }

  run(reference: string): Node {
    const { main } = this.#registry;
    const root = this.#nodeOf(this.#registry.resolve(main, "reference", reference), "false");
    // Definitions that nothing uses are compiled too, so that their faults show now.
    for (const place of main.document.places) this.#nodeOf(place, "false");
    for (const [place, node] of this.#nodes) this.#fill(place, node);
    this.#refuseLoops();
    return root;
  }

  #nodeOf(place: Place, keyword: string): Node {
    if (typeof place.schema === "boolean") return booleanNode(place.schema, keyword);
    let node = this.#nodes.get(place);
    if (node === undefined) this.#nodes.set(place, (node = new Node()));
    return node;
  }

  #scopeOf(resource: Resource): Scope | undefined {
    if (resource.dynamicAnchors.size > 0 && !this.#scopes.has(resource)) {
      const anchors = [...resource.dynamicAnchors];
      this.#scopes.set(
        resource,
        new Map(anchors.map(([name, place]) => [name, this.#nodeOf(place, "false")])),
      );
    }
    return this.#scopes.get(resource);
  }

  #fill(place: Place, node: Node): void {
    const { document, resource } = place;
    if (!this.#settings.trusted) {
      for (const found of document.places.slice(this.#checked.get(document))) {
        if (found.standsAlone) checkSyntax(found);
      }
      this.#checked.set(document, document.places.length);
    }
    if (this.#settings.strict) checkStrictly(place);
    node.scope = this.#scopeOf(resource);
    const context = this.#contextOf(place, node);
    for (const compileKeywords of KEYWORD_COMPILERS) compileKeywords(context);
  }

  #contextOf(place: Place, node: Node): Context {
    const schema = place.schema as Members;
    const { dialect } = place.resource;
    const isBare = isBareReference(schema, dialect);
    const read = <Value>(keyword: string): Value | undefined =>
      dialect.keywords.has(keyword) && (!isBare || keyword === "$ref")
        ? (memberOf(schema, keyword) as Value)
        : undefined;
    const child: Context["child"] = (keyword, step) => {
      if (read(keyword) === undefined) return undefined;
      const steps = step === undefined ? [keyword] : [keyword, String(step)];
      return this.#nodeOf(this.#registry.descend(place, steps)!, keyword);
    };
    return {
      node,
      dialect,
      assertsFormats: this.#settings.formats || dialect.assertsFormats,
      read,
      child,
      children: (keyword) => read<unknown[]>(keyword)?.map((_, index) => child(keyword, index)!) ?? [],
      regExp: (keyword, pattern) => makeRegExp(place, keyword, pattern),
      follow: (keyword, reference) => {
        if (typeof reference !== "string") throw keywordFault(place, keyword, "expected a string");
        const target = this.#registry.resolve(place, keyword, reference);
        const [, name] = splitFragment(reference);
        const isDynamic = target.resource.dynamicAnchors.get(name) === target;
        return { target: this.#nodeOf(target, keyword), anchor: isDynamic ? name : undefined };
      },
    };
  }

  /** Refuses references that lead back to their own schema without a step into the data. */
  #refuseLoops(): void {
    const isDone = new Map<Node, boolean>();
    const pending = [...this.#nodes.values()].reverse();
    const onTrail = (node: Node): boolean => isDone.get(node) === false;
    for (let node; (node = pending.at(-1));) {
      if (isDone.has(node)) {
        isDone.set(pending.pop()!, true);
        continue;
      }
      isDone.set(node, false);
      for (const next of [node.all, node.others, ...node.alternatives].flat()) {
        if (!isDone.has(next)) pending.push(next);
        if (!onTrail(next)) continue;
        const [place] = [...this.#nodes].find(([, other]) => other === node)!;
        const message = "references lead back to this schema without a step into the data";
        throw schemaFaults(place, [{ steps: [], keyword: "$ref", message }], "INVALID_SCHEMA");
      }
    }
  }
}

/** The node of the schema that `reference` names from the registry's main schema. */
export function compile(registry: Registry, reference: string, settings: CompileSettings): Node {
  return new Compiler(registry, settings).run(reference);
}
