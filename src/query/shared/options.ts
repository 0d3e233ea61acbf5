import type { Checked } from "../../options/check.js";
import { resolveEntryOptions } from "../../options/resolve.js";
import type { Options, Settings } from "../../options/settings.js";
import { choice, flag } from "../../options/specs.js";

/** The options of every query: those of decoding and, for `as: "string"`, those of encoding. */
export interface QueryOptions extends Omit<Options, "utf8"> {
  /** Give each result as a value (the default) or as JSON text. */
  as?: "value" | "string" | undefined;
  /** Leave the members of objects in their order (the default), or visit and give them sorted by name. */
  objectNames?: "asis" | "sort" | undefined;
  /** In data given as a value, an array of one scalar counts as that scalar. */
  autoUnbox?: boolean | undefined;
}

/** Query options that ask for JSON text. */
export interface AsString {
  as: "string";
}

/** Query options, checked and with every default filled in. */
export interface QuerySettings<Own = unknown> {
  readonly codec: Settings;
  readonly asString: boolean;
  readonly sortNames: boolean;
  readonly autoUnbox: boolean;
  /** The values of the options that the language declares. */
  readonly own: Own;
}

/** The options that all queries share. A language that has more spreads these among its own. */
export const QUERY_OPTIONS = {
  as: choice(["value", "string"], "value"),
  objectNames: choice(["asis", "sort"], "asis"),
  autoUnbox: flag(),
};

export function resolveQueryOptions<Declared extends typeof QUERY_OPTIONS>(
  options: QueryOptions | undefined,
  specs: Declared,
): QuerySettings<Checked<Declared>> {
  const { settings, own } = resolveEntryOptions(options, specs);
  return {
    codec: settings,
    asString: own.as === "string",
    sortNames: own.objectNames === "sort",
    autoUnbox: Boolean(own.autoUnbox),
    own,
  };
}
