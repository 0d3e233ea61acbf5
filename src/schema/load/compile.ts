// Checks a schema, and links its subschemas into a graph of nodes.
import { type Access, restrictAccess } from "./access.js";
import { hasCommonSyntax } from "./common-syntax.js";
import { makeDialect, META_SCHEMA_URIS, type Version } from "./drafts.js";
import { isValid, SchemaNode, SchemaRun, type Link, type DynamicScope } from "../check/node.js";
import { findFailures } from "../explain/explain.js";
import { makeRules } from "../keywords/index.js";
import { conjunctsOf, REFERENCES } from "../keywords/references.js";
import { checkStrictly, linkKeywords, type Neighbours } from "./link.js";
import { EXACT } from "../check/model.js";
import {
  faultAt,
  Registry,
  schemaFaults,
  type SchemaDocument,
  type SchemaPlace,
  type Resource,
} from "./registry.js";
import { splitFragment } from "./uri.js";

export interface CompileSettings {
  readonly strict: boolean;
  readonly formats: boolean;
  readonly access: Access | undefined;
  /** Skips the check against the meta-schema, which the meta-schemas themselves must. */
  readonly trusted: boolean;
}

const metaSchemas = new Map<Version, SchemaNode>();

function metaSchemaOf(version: Version): SchemaNode {
  let node = metaSchemas.get(version);
  if (node === undefined) {
    const registry = new Registry(true, [], makeDialect(version));
    node = compile(registry, META_SCHEMA_URIS[version], {
      strict: false,
      formats: false,
      access: undefined,
      trusted: true,
    });
    metaSchemas.set(version, node);
  }
  return node;
}

/** Checks a schema against its draft, but for any parts that are of another draft. */
function checkSyntax(place: SchemaPlace): void {
  const { schema, steps, document, resource } = place;
  const { version } = resource.dialect;
  if (typeof schema === "boolean" || hasCommonSyntax(schema, version)) return;
  const metaSchema = metaSchemaOf(version);
  const run = new SchemaRun(EXACT, true);
  if (isValid(metaSchema, schema, run)) return;
  const foreign = document.places.filter((other) => other.standsAlone && other.steps.length > steps.length);
  const faults = findFailures(metaSchema, schema, run, true, steps).filter(
    (fault) => !foreign.some((other) => other.steps.every((step, index) => step === fault.steps[index])),
  );
  // Each vocabulary's meta-schema repeats the complaint that something is not a schema at all.
  const distinct = new Map(faults.map((fault) => [JSON.stringify([fault.steps, fault.message]), fault]));
  if (distinct.size > 0) throw schemaFaults(document, [...distinct.values()], "INVALID_SCHEMA");
}

/** The nodes that a node applies to the same value. */
function appliedInPlace(node: SchemaNode): SchemaNode[] {
  const { keywords } = node;
  const nodes = conjunctsOf(node).concat(keywords.anyOf ?? [], keywords.oneOf ?? [], keywords.not ?? []);
  if (keywords.if) nodes.push(...[keywords.if].concat(keywords.then ?? [], keywords.else ?? []));
  for (const table of [keywords.dependencies, keywords.dependentSchemas]) {
    for (const name in table) if (table[name] instanceof SchemaNode) nodes.push(table[name]);
  }
  return nodes;
}

function isWithin(place: SchemaPlace, outer: SchemaPlace): boolean {
  return place.document === outer.document && outer.steps.every((step, index) => step === place.steps[index]);
}

class Compiler {
  readonly #registry: Registry;
  readonly #settings: CompileSettings;
  readonly #nodes = new Map<SchemaPlace, SchemaNode>();
  readonly #unfilled: SchemaPlace[] = [];
  readonly #scopes = new Map<Resource, DynamicScope>();
  /** How many places of each document have had their syntax checked. */
  readonly #checked = new Map<SchemaDocument, number>();

  constructor(registry: Registry, settings: CompileSettings) {
    this.#registry = registry;
    this.#settings = settings;
  }

  run(reference: string): SchemaNode {
    const { main } = this.#registry;
    const start = this.#registry.resolve(main, "reference", reference);
    const root = this.#reach(start, "false");
    // Definitions that nothing uses are compiled too, so that their faults show now.
    const places = [...main.document.places];
    const inside = places.filter((place) => isWithin(place, start));
    this.#fillFrom(inside, this.#settings.strict);
    // What lies around the schema, such as an OpenAPI document, has keywords of its own.
    this.#fillFrom(places, false);
    this.#refuseLoops();
    const { access } = this.#settings;
    if (access) restrictAccess([...this.#nodes.values()], access);
    return root;
  }

  /** Fills the nodes of `places`, and all others that wait or are reached on the way. */
  #fillFrom(places: readonly SchemaPlace[], strict: boolean): void {
    for (const place of places) this.#nodeOf(place, "false");
    for (const place of this.#unfilled) this.#fill(place, this.#nodes.get(place)!, strict);
    this.#unfilled.length = 0;
  }

  #nodeOf(place: SchemaPlace, keyword: string): SchemaNode {
    let node = this.#nodes.get(place);
    if (node !== undefined) return node;
    node = new SchemaNode(place, makeRules);
    // The schema `false` has no keyword, so its failure names the keyword that holds it.
    if (place.schema === false) node.keywords.refusedBy = keyword;
    else if (place.schema !== true) {
      this.#nodes.set(place, node);
      this.#unfilled.push(place);
    }
    return node;
  }

  /** The node of `place` as reached from the resource `from`. Entering another resource adds its dynamic anchors. */
  #reach(place: SchemaPlace, keyword: string, from?: Resource): SchemaNode {
    const target = this.#nodeOf(place, keyword);
    const enters = place.resource === from ? undefined : this.#scopeOf(place.resource);
    if (enters === undefined) return target;
    const withScope = new SchemaNode(place, makeRules);
    Object.assign(withScope.keywords, { enters, $ref: { target, anchor: undefined } });
    return withScope;
  }

  #scopeOf(resource: Resource): DynamicScope | undefined {
    if (resource.dynamicAnchors.size > 0 && !this.#scopes.has(resource)) {
      const anchors = [...resource.dynamicAnchors];
      this.#scopes.set(
        resource,
        new Map(anchors.map(([name, place]) => [name, this.#nodeOf(place, "false")])),
      );
    }
    return this.#scopes.get(resource);
  }

  #fill(place: SchemaPlace, node: SchemaNode, strict: boolean): void {
    const { document, resource } = place;
    if (!this.#settings.trusted) {
      for (let index = this.#checked.get(document) ?? 0; index < document.places.length; index++) {
        if (document.places[index].standsAlone) checkSyntax(document.places[index]);
      }
      this.#checked.set(document, document.places.length);
    }
    if (strict) checkStrictly(place);
    const neighbours: Neighbours = {
      child: (...steps) => this.#reach(this.#registry.descend(place, steps)!, steps[0], resource),
      follow: (keyword, reference) => this.#follow(place, keyword, reference),
    };
    linkKeywords(place, node.keywords, neighbours, this.#settings.formats);
  }

  #follow(place: SchemaPlace, keyword: string, reference: string): Link {
    const target = this.#registry.resolve(place, keyword, reference);
    const [, name] = splitFragment(reference);
    const isDynamic = keyword !== "$ref" && target.resource.dynamicAnchors.get(name) === target;
    return { target: this.#reach(target, keyword, place.resource), anchor: isDynamic ? name : undefined };
  }

  /** Refuses references that lead back to their own schema without a step into the data. */
  #refuseLoops(): void {
    const isDone = new Map<SchemaNode, boolean>();
    // Every loop passes through a reference.
    const pending = [...this.#nodes.values()]
      .filter(({ keywords }) => REFERENCES.some((name) => name in keywords))
      .reverse();
    const onTrail = (node: SchemaNode): boolean => isDone.get(node) === false;
    for (let node; (node = pending.at(-1));) {
      if (isDone.has(node)) {
        isDone.set(pending.pop()!, true);
        continue;
      }
      isDone.set(node, false);
      for (const next of appliedInPlace(node)) {
        if (!isDone.has(next)) pending.push(next);
        if (!onTrail(next)) continue;
        const place = node.origin as SchemaPlace;
        const message = "references lead back to this schema without a step into the data";
        throw schemaFaults(place.document, [faultAt(place, [], "$ref", message)], "INVALID_SCHEMA");
      }
    }
  }
}

/** The node of the schema that `reference` names from the registry's main schema. */
export function compile(registry: Registry, reference: string, settings: CompileSettings): SchemaNode {
  return new Compiler(registry, settings).run(reference);
}
