// Finds schemas by URI: in the main document, in `schemas`, and among the meta-schemas.
import { decode, DecodeError } from "../../decode/index.js";
import { EncodeError, encodeText } from "../../encode/index.js";
import { quote } from "../../values/describe.js";
import { isInput } from "../../values/input.js";
import { isObject, ownProperty, type Members } from "../../values/kinds.js";
import { childAt, findPointerFault, splitPointer } from "../../values/pointer.js";
import { copyIfPlain } from "./copy.js";
import {
  makeDialect,
  SCHEMA_KEYWORDS,
  SCHEMA_MAP_KEYWORDS,
  versionOfUri,
  vocabularyName,
  type Dialect,
} from "./drafts.js";
import { listViolations, SchemaError, type SchemaErrorCode } from "../error.js";
import { formatSchemaPath, type Failure } from "../explain/failure.js";
import { metaSchemaText } from "./meta-schemas.js";
import { EXACT } from "../check/model.js";
import { decodeFragment, resolveAddress, splitFragment } from "./uri.js";
import { toViolations } from "../explain/violations.js";

/** One schema as the caller gave it. */
export interface SchemaDocument {
  /** Its key in `schemas`, or `""` for the main schema. */
  readonly name: string;
  readonly source: unknown;
  /** Every subschema found in it so far, the whole first. */
  readonly places: SchemaPlace[];
}

/** A schema with an address of its own, and all that lies within it. */
export interface Resource {
  readonly address: string;
  readonly dialect: Dialect;
  readonly anchors: Map<string, SchemaPlace>;
  /** `$recursiveAnchor` has the empty name. */
  readonly dynamicAnchors: Map<string, SchemaPlace>;
}

/** Where in a document something is. */
interface DocumentPath {
  readonly document: SchemaDocument;
  readonly steps: readonly string[];
}

/** A schema or subschema, with what is needed to read it. */
export interface SchemaPlace extends DocumentPath {
  readonly schema: unknown;
  readonly resource: Resource;
  /** Whether its parent's check against the meta-schema leaves it out. */
  readonly standsAlone: boolean;
}

function titleOf(name: string): string {
  return name === "" ? "invalid schema" : `invalid schema ${quote(name)}`;
}

/** The error for faults in a document. */
export function schemaFaults(
  document: SchemaDocument,
  faults: Failure[],
  code: SchemaErrorCode,
  uri?: string,
): SchemaError {
  const violations = toViolations(faults, document.source, EXACT);
  return new SchemaError(code, `${titleOf(document.name)}: ${listViolations(violations)}`, violations, uri);
}

/** A fault that no meta-schema has found, at `below` from a spot. Its `schemaPath` is that same place. */
export function faultAt(
  spot: DocumentPath,
  below: readonly string[],
  keyword: string,
  message: string,
): Failure {
  const steps = [...spot.steps, ...below];
  return { steps, keyword, message, schemaPath: formatSchemaPath(spot.document.name, steps) };
}

/** The error for a keyword whose value cannot be used. */
export function keywordFault(spot: DocumentPath, keyword: string, message: string): SchemaError {
  return schemaFaults(spot.document, [faultAt(spot, [keyword], keyword, message)], "INVALID_SCHEMA");
}

function unresolved(spot: DocumentPath, keyword: string, message: string, uri?: string): SchemaError {
  const fault = faultAt(spot, keyword === "reference" ? [] : [keyword], keyword, message);
  return schemaFaults(spot.document, [fault], "UNRESOLVED_REFERENCE", uri);
}

/** A value is copied, to detach it from the caller's later changes. The trip through text also refuses cycles. */
function readSchema(name: string, source: unknown): unknown {
  try {
    if (isInput(source)) return decode(source, EXACT);
    return copyIfPlain(source) ?? decode(encodeText(source, EXACT), EXACT);
  } catch (cause) {
    if (!(cause instanceof DecodeError || cause instanceof EncodeError)) throw cause;
    throw Object.assign(new SchemaError("INVALID_SCHEMA", `${titleOf(name)}: ${cause.message}`), { cause });
  }
}

/** Up to draft 7, `$ref` silences the keywords beside it. */
export function isBareReference(schema: Members, dialect: Dialect): boolean {
  return dialect.version <= 7 && Object.hasOwn(schema, "$ref");
}

export class Registry {
  readonly main: SchemaPlace;
  readonly #given = new Map<string, unknown>();
  readonly #unread: Set<string>;
  readonly #roots = new Map<string, SchemaPlace>();
  readonly #places = new Map<unknown, SchemaPlace>();
  readonly #chosen: Dialect | undefined;

  constructor(schema: unknown, schemas: Iterable<[string, unknown]>, chosen: Dialect | undefined) {
    for (const [uri, source] of schemas) this.#given.set(resolveAddress("", splitFragment(uri)[0]), source);
    this.#unread = new Set(this.#given.keys());
    this.#chosen = chosen;
    this.main = this.#read("", schema, chosen ?? makeDialect(2020));
  }

  /** The schema that `reference`, the value of `keyword` in `from`, names. */
  resolve(from: SchemaPlace, keyword: string, reference: string): SchemaPlace {
    const [relative, encoded] = splitFragment(reference);
    const address = resolveAddress(from.resource.address, relative);
    const root = this.#find(address, from.resource.dialect);
    if (root === undefined) {
      const message = `cannot resolve ${quote(reference)}: nothing is fetched, and schemas has no ${quote(address)}`;
      throw unresolved(from, keyword, message, address);
    }
    const fragment = decodeFragment(encoded);
    const isPointer = findPointerFault(fragment) < 0;
    const target = isPointer
      ? this.descend(root, splitPointer(fragment))
      : root.resource.anchors.get(fragment);
    if (target) return target;
    const missing = isPointer ? "has nothing at that pointer" : "has no such anchor";
    throw unresolved(from, keyword, `cannot resolve ${quote(reference)}: the schema ${missing}`);
  }

  /** The subschema at `steps` below `from`, even inside a keyword that no draft knows. */
  descend(from: SchemaPlace, steps: readonly string[]): SchemaPlace | undefined {
    let { schema, resource } = from;
    for (const step of steps) {
      resource = this.#places.get(schema)?.resource ?? resource;
      schema = childAt(schema, step);
    }
    if (schema === undefined) return undefined;
    const known = this.#places.get(schema);
    if (known) return known;
    const spot = { document: from.document, steps: from.steps.concat(steps) };
    return this.#scan(schema, spot, resource, typeof schema !== "boolean");
  }

  #find(address: string, dialect: Dialect): SchemaPlace | undefined {
    const readGiven = (name: string): void => {
      if (this.#unread.delete(name)) this.#read(name, this.#given.get(name), dialect);
    };
    if (!this.#roots.has(address)) readGiven(address);
    const builtIn = this.#roots.has(address) ? undefined : metaSchemaText(address);
    if (builtIn !== undefined) this.#read(address, builtIn, dialect);
    // The address may be an `$id` inside a schema that was given under another name.
    for (const name of this.#unread) if (!this.#roots.has(address)) readGiven(name);
    return this.#roots.get(address);
  }

  #read(name: string, source: unknown, dialect: Dialect): SchemaPlace {
    const schema = readSchema(name, source);
    const spot = { document: { name, source, places: [] }, steps: [] };
    const resource = { address: name, dialect, anchors: new Map(), dynamicAnchors: new Map() };
    const root = this.#scan(schema, spot, resource, true);
    if (!this.#roots.has(name)) this.#roots.set(name, root);
    return root;
  }

  /** The dialect that a schema's `$schema` asks for. */
  #dialectOf(schema: Members, spot: DocumentPath, inherited: Dialect): Dialect {
    const uri = ownProperty(schema, "$schema");
    if (typeof uri !== "string" || /^https?:\/\/json-schema\.org\/schema#?$/.test(uri)) return inherited;
    const version = versionOfUri(uri);
    if (version !== undefined) return makeDialect(version);

    const [address] = splitFragment(uri);
    const meta = this.#given.has(address) ? readSchema(address, this.#given.get(address)) : undefined;
    if (!isObject(meta)) {
      if (this.#chosen !== undefined) return inherited;
      const message = `unknown $schema ${quote(uri)}: give it in schemas, or name a draft with the draft option`;
      throw unresolved(spot, "$schema", message, address);
    }
    const base = versionOfUri(String(ownProperty(meta, "$schema"))) ?? inherited.version;
    const vocabularies = ownProperty(meta, "$vocabulary");
    if (!isObject(vocabularies)) return makeDialect(base);
    const uris = Object.keys(vocabularies);
    const lacking = uris.find((name) => vocabularies[name] === true && vocabularyName(name) === undefined);
    if (lacking === undefined) return makeDialect(base, uris);
    throw keywordFault(spot, "$schema", `the meta-schema requires the unknown vocabulary ${quote(lacking)}`);
  }

  /** Records the addresses and anchors of a schema and all its subschemas. The schema may be broken. */
  #scan(schema: unknown, spot: DocumentPath, outer: Resource, standsAlone: boolean): SchemaPlace {
    if (!isObject(schema)) {
      const place = { document: spot.document, steps: spot.steps, schema, resource: outer, standsAlone };
      if (standsAlone) spot.document.places.push(place);
      return place;
    }
    const isTop = spot.steps.length === 0;
    const mayBeRoot = isTop || Object.hasOwn(schema, "$id") || Object.hasOwn(schema, "id");
    const dialect = mayBeRoot ? this.#dialectOf(schema, spot, outer.dialect) : outer.dialect;
    const read = (keyword: string): unknown => dialect.keywords.has(keyword) && ownProperty(schema, keyword);
    const id = !isBareReference(schema, dialect) && (read("$id") || read("id"));
    const [relative, fragment] = splitFragment(typeof id === "string" ? id : "");
    const isRoot = isTop || relative !== "";
    const address = resolveAddress(outer.address, relative);
    const resource = isRoot ? { address, dialect, anchors: new Map(), dynamicAnchors: new Map() } : outer;

    standsAlone ||= resource.dialect.version !== outer.dialect.version;
    const place: SchemaPlace = { document: spot.document, steps: spot.steps, schema, resource, standsAlone };
    this.#places.set(schema, place);
    spot.document.places.push(place);
    if (isRoot && !this.#roots.has(address)) this.#roots.set(address, place);

    const dynamicAnchor = isRoot && read("$recursiveAnchor") === true ? "" : read("$dynamicAnchor");
    if (typeof dynamicAnchor === "string") resource.dynamicAnchors.set(dynamicAnchor, place);
    for (const name of [fragment && decodeFragment(fragment), read("$anchor"), dynamicAnchor]) {
      if (typeof name === "string" && name !== "") resource.anchors.set(name, place);
    }
    for (const [child, steps] of subschemasOf(schema, resource.dialect)) {
      if (!this.#places.has(child))
        this.#scan(child, { document: spot.document, steps: spot.steps.concat(steps) }, resource, false);
    }
    return place;
  }
}

/** The subschemas that are objects, each with the steps to it. */
function subschemasOf(schema: Members, dialect: Dialect): [Members, string[]][] {
  const found: [Members, string[]][] = [];
  for (const keyword of Object.keys(schema)) {
    const value = schema[keyword];
    if (typeof value !== "object" || !dialect.keywords.has(keyword)) continue;
    const isList = SCHEMA_KEYWORDS.has(keyword) && Array.isArray(value);
    if (isList || (SCHEMA_MAP_KEYWORDS.has(keyword) && isObject(value))) {
      for (const step of Object.keys(value)) {
        const child = (value as Members)[step];
        if (isObject(child)) found.push([child, [keyword, step]]);
      }
    } else if (SCHEMA_KEYWORDS.has(keyword) && isObject(value)) {
      found.push([value, [keyword]]);
    }
  }
  return found;
}
