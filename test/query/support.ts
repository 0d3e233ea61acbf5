import { expect } from "vitest";
import { QueryError } from "jsonxs/pointer";

/** The `QueryError` that `run` must throw. */
export function failure(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(QueryError);
    return error;
  }
  return expect.unreachable("expected a QueryError");
}

/** `leaf` inside `depth` objects whose one key is `a`. */
export function nest(depth, leaf) {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = { a: value };
  return value;
}

export const utf16 = (text) => Buffer.from(text, "utf16le");
