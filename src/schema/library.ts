// Has json-schema-library compile one subschema at a time, by its own drafts with our keywords added.
import {
  compileSchema,
  draft04,
  draft06,
  draft07,
  draft2019,
  draft2020,
  extendDraft,
  type Draft,
  type JsonSchemaValidator,
  type Keyword,
  type SchemaNode,
} from "json-schema-library";
import { formats } from "json-schema-library/formats";
import type { Version } from "./drafts.js";
import { makeError } from "./failure.js";
import { EXACT_KEYWORDS } from "./keywords/exact.js";
import { guarded } from "./keywords/guards.js";
import { LINK_KEYWORDS } from "./keywords/links.js";
import type { Members } from "../values/kinds.js";
import { visit, type Node } from "./visit.js";

const DRAFTS: Readonly<Record<Version, Draft>> = {
  4: draft04,
  6: draft06,
  7: draft07,
  2019: draft2019,
  2020: draft2020,
};

/** Takes the place of `$defs`, the one keyword that the library parses first in every schema. */
const prepare: Keyword = {
  id: "prepare",
  keyword: "$defs",
  order: 100,
  parse(node) {
    if (!node.parent) return;
    // Subschemas arrive as nodes already.
    node.compileSchema = (child) => child as SchemaNode;
    // The library would render each message at once, with the whole value in it.
    node.createError = makeError;
  },
};

const roots = new Map<Version, SchemaNode>();

function rootOf(version: Version): SchemaNode {
  let root = roots.get(version);
  if (root === undefined) {
    const draft = DRAFTS[version];
    // A wrong type explains more than any other error, so it comes first.
    const own = draft.keywords.map((keyword) => ({
      ...guarded(keyword),
      order: keyword.keyword === "type" ? 50 : keyword.order,
    }));
    const keywords = [...own, prepare, ...EXACT_KEYWORDS, ...LINK_KEYWORDS];
    root = compileSchema({}, { drafts: [extendDraft(draft, { keywords, formats })] });
    roots.set(version, root);
  }
  return root;
}

const enter: JsonSchemaValidator = ({ node, data, pointer, path }) =>
  visit(node as unknown as Node, data, pointer, path);

/** A node that accepts anything until it is filled. References need it to exist first. */
export function createNode(): Node {
  return { ...rootOf(2020).compileSchema({}, "#", "#"), validators: [enter], keywords: [], scope: undefined };
}

/** Gives a node its keywords. In `schema`, subschemas are nodes and references are links. */
export function fillNode(node: Node, schema: Members, version: Version): Node {
  const { validators, ...parsed } = rootOf(version).compileSchema(schema, "#", "#");
  const keywords = parsed.context.keywords.filter(({ validate }) => validators.includes(validate!));
  // The library's copy of `properties` inherits from `Object`, and so has a `constructor`.
  return Object.assign(node, parsed, { keywords, properties: schema.properties });
}

export function isKnownFormat(name: string): boolean {
  return Object.hasOwn(formats, name) || Object.hasOwn(draft2020.formats, name);
}
