// Adjustments around keywords that the library evaluates.
import type {
  JsonSchemaValidator,
  JsonSchemaValidatorParams,
  Keyword,
  ValidationPath,
  ValidationReturnType,
} from "json-schema-library";
import { makeError } from "../failure.js";
import { isObject } from "../model.js";
import { pathOf, visit, visitOf, type Node } from "../visit.js";

type Guard = (validate: JsonSchemaValidator, parameters: JsonSchemaValidatorParams) => ValidationReturnType;

/** The formats that allow the empty string. The library lets it pass for most others too. */
const MAY_BE_EMPTY = ["json-pointer", "regex", "uri-reference", "iri-reference", "uri-template"];

/** A path under which nothing counts as evaluated. */
const unseen = (path: ValidationPath): ValidationPath => pathOf({ ...visitOf(path), seen: undefined });

/** The library would take an inherited `constructor` for the property that is required. */
const ownOnly: Guard = (validate, parameters) =>
  isObject(parameters.data)
    ? validate({ ...parameters, data: Object.assign(Object.create(null), parameters.data) })
    : undefined;

const GUARDS: Readonly<Record<string, Guard>> = {
  dependencies: ownOnly,
  dependentRequired: ownOnly,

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
