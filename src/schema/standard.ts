// Standard Schema 1 (standardschema.dev), through which frameworks take a validator of any make.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { JustDecoded } from "../options/as-written.js";
import { splitPointer } from "../values/pointer.js";
import { SchemaError, type Violation } from "./error.js";

/** What a framework finds under `~standard`. The answer is never a promise. */
export interface StandardProps<Output = unknown> extends StandardSchemaV1.Props<unknown, Output> {
  readonly validate: (value: unknown) => StandardSchemaV1.Result<Output>;
}

/** Consumers tell an item from a member by the type of its key. */
function keysOf(pointer: string, root: unknown): PropertyKey[] {
  let parent = root;
  return splitPointer(pointer).map((step) => {
    const key = Array.isArray(parent) ? Number(step) : step;
    parent = (parent as Record<PropertyKey, unknown> | undefined)?.[key];
    return key;
  });
}

/** Issues do not nest, and a form wants the member at fault, so the closest errors stand for a failed choice. */
function mostTelling(violation: Violation): Violation[] {
  return violation.closest?.length ? violation.closest.flatMap(mostTelling) : [violation];
}

/** A value as a schema gives it, and all that is wrong with it. */
export interface Judgement {
  readonly value: unknown;
  readonly errors: Violation[];
}

/** `judge` takes a value, never text. */
export function standardProps(
  judge: (value: unknown, decoded: JustDecoded | undefined) => Judgement,
): StandardProps {
  function validate(given: unknown, options?: StandardSchemaV1.Options): StandardSchemaV1.Result<unknown> {
    try {
      const { value, errors } = judge(given, options instanceof JustDecoded ? options : undefined);
      if (errors.length === 0) return { value };
      const issues = errors
        .flatMap(mostTelling)
        .map(({ message, path }) => ({ message, path: keysOf(path, value) }));
      return { issues };
    } catch (error) {
      // The sender is at fault for data that is too deep, and a framework would take a throw for its own.
      if (error instanceof SchemaError && error.code === "MAX_DEPTH")
        return { issues: [{ message: error.message, path: [] }] };
      throw error;
    }
  }
  return { version: 1, vendor: "jsonxs", validate };
}
