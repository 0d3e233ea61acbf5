// A document as a schema sees it.
import { exactNumbers, hasHooks, NO_HOOKS } from "../decode/index.js";
import { type Settings, variant } from "./settings.js";

/** Settings that give the data as it is written: every digit kept, and nothing replaced by the caller's code. */
export const asWritten = /* @__PURE__ */ variant({ allowBignum: true, ...NO_HOOKS });

/**
 * What `decode` gives under `asWritten(settings)`, and whether that is also what `settings` would give.
 */
export function decodeAsWritten(
  settings: Settings,
  decode: (exact: Settings) => unknown,
  exact = asWritten(settings),
): { written: unknown; isAsAsked: boolean } {
  const before = exactNumbers.count;
  const written = decode(exact);
  return {
    written,
    isAsAsked: !hasHooks(settings) && (settings.allowBignum || exactNumbers.count === before),
  };
}

/**
 * For `~standard.validate` of a `JsonSchema`: the value comes straight from `decodeAsWritten`. If the schema
 * changes it, the answer is as `settings` would give it.
 */
export class JustDecoded {
  readonly libraryOptions: undefined;
  readonly settings: Settings;
  readonly isAsAsked: boolean;

  constructor(settings: Settings, isAsAsked: boolean) {
    this.settings = settings;
    this.isAsAsked = isAsAsked;
  }
}
