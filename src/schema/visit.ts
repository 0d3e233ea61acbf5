// Stands between the library and each subschema that it applies. It shows the library only values
// that it understands, and keeps what the library does not: exact steps, depth and dynamic scope.
import {
  settings,
  type JsonError,
  type JsonSchemaValidatorParams,
  type Keyword,
  type SchemaNode,
  type ValidationPath,
} from "json-schema-library";
import { readerFor } from "../query/shared/reading.js";
import type { Reader } from "../values/reader.js";
import { listFailures, makeError, REFUSAL, type Cause, type Failure, type Refusal } from "./failure.js";
import { EXACT, MAX_DEPTH, standIn, tooDeep } from "./model.js";

/** The dynamic anchors of one resource. */
export type Scope = ReadonlyMap<string, Node>;

/** A node of the library's whose only validator is `visit`. */
export interface Node extends SchemaNode {
  /** The keywords that `visit` runs. */
  keywords: readonly Keyword[];
  /** Set if the node's resource has dynamic anchors. */
  scope: Scope | undefined;
}

/** One application of a subschema. It travels at the head of the library's `path`. */
export interface Visit {
  readonly reader: Reader;
  readonly held: unknown;
  /** The JSON form of `held`. */
  readonly value: unknown;
  /** What the library sees of the value. */
  readonly shown: unknown;
  readonly depth: number;
  readonly greedy: boolean;
  /** The resources entered on the way here that have dynamic anchors, outermost first. */
  readonly scopes: readonly Scope[];
  /** The names or indexes that some keyword has dealt with. Kept only for `unevaluated…`. */
  readonly seen: Set<string> | undefined;
}

export const visitOf = (path: ValidationPath): Visit => path[0] as unknown as Visit;
export const pathOf = (visit: Visit): ValidationPath => [visit] as unknown as ValidationPath;

/**
 * The library joins pointers without escaping them, so each keyword starts from an empty one:
 * what arrives here is empty for the same value, or a slash and one step.
 */
export function visit(
  node: Node,
  data: unknown,
  pointer: string,
  path: ValidationPath,
): JsonError | undefined {
  const outer = visitOf(path);
  // The library adds to the path at every node and never takes anything off.
  if (path.length > 1) path.pop();
  const step = pointer === "" ? undefined : pointer.slice(1);
  const isChild = step !== undefined;
  if (isChild && outer.depth > MAX_DEPTH) throw tooDeep();
  if (isChild) outer.seen?.add(step);

  const { keywords, scope } = node;
  const { reader } = outer;
  const value = isChild ? reader.see(data) : outer.value;
  const reports = !isChild && outer.seen !== undefined;
  const collects = reports || node.unevaluatedItems || node.unevaluatedProperties;
  const inner: Visit = {
    reader,
    held: isChild ? data : outer.held,
    value,
    shown: isChild ? standIn(value, reader) : outer.shown,
    depth: outer.depth + Number(isChild),
    greedy: outer.greedy,
    scopes: scope && !outer.scopes.includes(scope) ? [...outer.scopes, scope] : outer.scopes,
    seen: collects ? new Set() : undefined,
  };
  const parameters = { node, data: inner.shown, pointer: "", path: pathOf(inner) };

  let causes: Cause[] | undefined;
  for (let index = 0; index < keywords.length && (inner.greedy || !causes); index++) {
    const result = keywords[index].validate!(parameters as unknown as JsonSchemaValidatorParams);
    if (result === undefined) continue;
    for (const error of (Array.isArray(result) ? result : [result]) as (JsonError | undefined)[]) {
      if (error) (causes ??= []).push({ keyword: keywords[index].keyword, error });
    }
  }
  if (causes) return makeError(REFUSAL, { step, value, schema: node.schema, causes } satisfies Refusal);
  if (reports) for (const name of inner.seen!) outer.seen!.add(name);
  return undefined;
}

/** Runs recursive work. How much stack a level takes depends on the schema, so no fixed depth is always safe. */
export function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const isOverflow = error instanceof Error && /call stack size|too much recursion/i.test(error.message);
    throw isOverflow ? tooDeep() : error;
  }
}

/** For what the decoder has made. */
const decodedReader = (): Reader => readerFor("", EXACT, {});

/** The ways in which a held value breaks a schema: all of them, or at most the first. */
export function findFailures(
  node: Node,
  held: unknown,
  greedy: boolean,
  reader: Reader = decodedReader(),
): Failure[] {
  const value = reader.see(held);
  const path = pathOf({
    reader,
    held,
    value,
    shown: standIn(value, reader),
    depth: 1,
    greedy,
    scopes: [],
    seen: undefined,
  });
  const failures: Failure[] = [];
  // The library exempts `_id` from `additionalProperties`. Its other users must keep their setting.
  const { propertyBlacklist } = settings;
  settings.propertyBlacklist = [];
  try {
    withinStack(() => {
      const error = visit(node, value, "", path);
      if (error) listFailures(error.data as unknown as Refusal, greedy ? Infinity : 1, [], failures);
    });
  } finally {
    settings.propertyBlacklist = propertyBlacklist;
  }
  return failures;
}
