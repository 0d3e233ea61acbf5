import { resolveOptions, type Options, type Settings } from "../options.js";
import { quote } from "./error.js";

/** The options of every query: those of decoding and, for `as: "string"`, those of encoding. */
export interface QueryOptions extends Omit<Options, "utf8"> {
  /** Give each result as a value (the default) or as JSON text. */
  as?: "value" | "string" | undefined;
  /** Leave the members of objects in their order (the default), or visit and give them sorted by name. */
  objectNames?: "asis" | "sort" | undefined;
}

/** Query options that ask for JSON text. */
export interface AsString {
  as: "string";
}

/** Query options, checked and with every default filled in. */
export interface QuerySettings {
  readonly codec: Settings;
  readonly asString: boolean;
  readonly sortNames: boolean;
}

/** Whether an option that is either `usual` (its default) or `other` is the latter. */
export function isChosen<Value>(name: string, value: unknown, usual: Value, other: Value): boolean {
  if (value === undefined || value === usual || value === other) return value === other;
  const found = typeof value === "string" ? quote(value) : typeof value;
  throw new TypeError(`${name} must be ${JSON.stringify(usual)} or ${JSON.stringify(other)}, found ${found}`);
}

/** Checks the options that all queries share. A language takes its own out first. */
export function resolveQueryOptions(options?: QueryOptions): QuerySettings {
  if (typeof options !== "object" || options === null) {
    return { codec: resolveOptions(options), asString: false, sortNames: false };
  }
  const { as, objectNames, ...codec } = options;
  return {
    codec: resolveOptions(codec),
    asString: isChosen("as", as, "value", "string"),
    sortNames: isChosen("objectNames", objectNames, "asis", "sort"),
  };
}
