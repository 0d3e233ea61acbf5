// Checks a schema, and links its subschemas into a graph of the library's nodes.
import { quote } from "../values/describe.js";
import { printable } from "../values/printable.js";
import { META_SCHEMA_URIS, SCHEMA_KEYWORDS, SCHEMA_MAP_KEYWORDS, type Version } from "./drafts.js";
import { REFERENCES, type Link } from "./keywords/links.js";
import { createNode, fillNode, isKnownFormat } from "./library.js";
import { ownProperty, type Members } from "../values/kinds.js";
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
import { findFailures, type Node, type Scope } from "./visit.js";

const SIZE_KEYWORD = /^m(?:in|ax)(?:Length|Items|Properties|Contains)$/;
/** Keywords that the library would act on, but that never change a verdict. */
const INERT_KEYWORDS = ["definitions", "$defs", "contentSchema", "deprecated"];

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
  const format = ownProperty(schema, "format");
  if (typeof format === "string" && !isKnownFormat(format)) {
    throw keywordFault(place, "format", `unknown format ${quote(format)}`);
  }
}

/** The flags for a subschema's patterns. Many in use have escapes, such as `\_`, that Unicode mode refuses. */
function regExpFlags(place: Place, { pattern, patternProperties = {} }: Members): string {
  const sources = Object.keys(patternProperties as Members).map((source) => ["patternProperties", source]);
  if (pattern !== undefined) sources.push(["pattern", pattern as string]);
  const faultWith = (flags: string): Error | undefined => {
    for (const [keyword, source] of sources) {
      try {
        RegExp(source, flags);
      } catch (error) {
        return keywordFault(place, keyword, printable((error as Error).message, 200));
      }
    }
    return undefined;
  };
  if (!faultWith("u")) return "u";
  const fault = faultWith("");
  if (fault) throw fault;
  return "";
}

/** The node of `true` or `false`. A failure is put down to the keyword that holds it. */
function booleanNode(schema: boolean, keyword: string): Node {
  return schema ? createNode() : fillNode(createNode(), { false: keyword }, 2020);
}

/** The nodes that a node applies to the same value. */
function appliedInPlace(node: Node): Node[] {
  const { allOf, anyOf, oneOf, not, if: test, schema } = node;
  const targets = REFERENCES.map((keyword) => (schema[keyword] as Link | undefined)?.target);
  const tables = [schema.dependencies ?? {}, schema.dependentSchemas ?? {}];
  const dependents = tables.flatMap(Object.values).filter((entry) => !Array.isArray(entry));
  const branches = test && [test, node.then, node.else];
  return [targets, allOf, anyOf, oneOf, not, branches, dependents].flat().filter(Boolean) as Node[];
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
    if (node === undefined) this.#nodes.set(place, (node = createNode()));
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
    fillNode(node, this.#link(place), resource.dialect.version);
  }

  /** The keywords that count in a subschema, and so none of the library's own extensions. */
  #link(place: Place): Members {
    const schema = place.schema as Members;
    const { dialect } = place.resource;
    const linked: Members = {};
    for (const keyword of isBareReference(schema, dialect) ? ["$ref"] : Object.keys(schema)) {
      if (!dialect.keywords.has(keyword) || INERT_KEYWORDS.includes(keyword)) continue;
      linked[keyword] = this.#linkValue(place, keyword, schema[keyword]);
    }
    const asserts = this.#settings.formats || dialect.assertsFormats;
    if (!asserts || !isKnownFormat(linked.format as string)) delete linked.format;
    linked.regexFlags = regExpFlags(place, linked);
    return linked;
  }

  #linkValue(place: Place, keyword: string, value: unknown): unknown {
    const child = (...steps: string[]): Node =>
      this.#nodeOf(this.#registry.descend(place, [keyword, ...steps])!, keyword);
    if (REFERENCES.includes(keyword)) return this.#follow(place, keyword, value);
    if (SCHEMA_KEYWORDS.has(keyword)) {
      return Array.isArray(value) ? value.map((_, index) => child(String(index))) : child();
    }
    if (!SCHEMA_MAP_KEYWORDS.has(keyword)) return SIZE_KEYWORD.test(keyword) ? Number(value) : value;
    const children: Members = Object.create(null);
    // A list in `dependencies` is one of names.
    for (const [name, member] of Object.entries(value as Members)) {
      children[name] = Array.isArray(member) ? member : child(name);
    }
    return children;
  }

  #follow(place: Place, keyword: string, reference: unknown): Link {
    if (typeof reference !== "string") throw keywordFault(place, keyword, "expected a string");
    const target = this.#registry.resolve(place, keyword, reference);
    const [, name] = splitFragment(reference);
    const isDynamic = keyword !== "$ref" && target.resource.dynamicAnchors.get(name) === target;
    return { target: this.#nodeOf(target, keyword), anchor: isDynamic ? name : undefined };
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
      for (const next of appliedInPlace(node)) {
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
