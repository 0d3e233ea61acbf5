// Adjustments around keywords that the library evaluates.
import type {
  JsonSchemaValidator,
  JsonSchemaValidatorParams,
  Keyword,
  ValidationPath,
  ValidationReturnType,
} from "json-schema-library";
import { makeError } from "../failure.js";
import { isObject } from "../../values/kinds.js";
import { pathOf, visit, visitOf, type Node } from "../visit.js";

type Guard = (validate: JsonSchemaValidator, parameters: JsonSchemaValidatorParams) => ValidationReturnType;

/** The formats that allow the empty string. The library lets it pass for most others too. */
const MAY_BE_EMPTY = ["json-pointer", "regex", "uri-reference", "iri-reference", "uri-template"];

/** A path under which nothing counts as evaluated. */
const unseen = (path: ValidationPath): ValidationPath => pathOf({ ...visitOf(path), seen: undefined });

/**
 * The library lets these keywords overwrite each other's tables, and looks up inherited names both in
 * those and in the data. It skips a table's entries of the other kind, so one table serves as both.
 */
const dependent =
  (keyword: string): Guard =>
  (validate, parameters) => {
    if (!isObject(parameters.data)) return undefined;
    const table = parameters.node.schema[keyword];
    const node = Object.assign(Object.create(parameters.node), {
      dependentRequired: table,
      dependentSchemas: table,
    });
    return validate({ ...parameters, node, data: Object.assign(Object.create(null), parameters.data) });
  };

const GUARDS: Readonly<Record<string, Guard>> = {
  dependencies: dependent("dependencies"),
  dependentRequired: dependent("dependentRequired"),
  dependentSchemas: dependent("dependentSchemas"),

  // On a failure the library stringifies the data, which may hold a `bigint`. The branches do not need it.
  oneOf: (validate, parameters) => validate({ ...parameters, data: null }),

  // The library stops at the first match, but `unevaluated…` needs to hear from every branch.
  anyOf(validate, parameters) {
    const { node, path } = parameters;
    if (!visitOf(path).seen) return validate(parameters);
    const errors = node.anyOf.map((branch) => visit(branch as Node, undefined, "", path));
    return errors.includes(undefined) ? undefined : makeError("any-of-error", {});
  },

  propertyNames: (validate, parameters) => validate({ ...parameters, path: unseen(parameters.path) }),

  // The library gives the items no step, and does not say which of them matched.
  contains(validate, parameters) {
    const { node, data, path } = parameters;
    const { seen } = visitOf(path);
    if (seen && Array.isArray(data) && node.getDraftVersion() === "draft-2020-12") {
      for (const [index, item] of data.entries()) {
        if (!visit(node.contains as Node, item, "/", unseen(path))) seen.add(String(index));
      }
    }
    return validate({ ...parameters, pointer: "/", path: unseen(path) });
  },

  format(validate, parameters) {
    const { node, data } = parameters;
    if (typeof data !== "string") return undefined;
    if (data !== "") return validate(parameters);
    return MAY_BE_EMPTY.includes(node.schema.format) ? undefined : makeError("format", {});
  },
};

/** One of the library's keywords, behind its guard if it needs one. */
export function guarded(keyword: Keyword): Keyword {
  const guard: Guard | undefined = GUARDS[keyword.keyword];
  return guard ? { ...keyword, validate: (parameters) => guard(keyword.validate!, parameters) } : keyword;
}
