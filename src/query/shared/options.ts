import { changeSettings, resolveOptions, type Options, type Settings } from "../../options/settings.js";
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
  throw new TypeError(
    `option ${name}: expected ${JSON.stringify(usual)} or ${JSON.stringify(other)}, found ${found}`,
  );
}

const SHARED_NAMES = ["as", "objectNames"] as const;

/** Checks the options that all queries share. A language reads and checks those in `ownNames` itself. */
export function resolveQueryOptions<Given extends QueryOptions>(
  options?: Given,
  ownNames?: readonly (keyof Given & string)[],
): QuerySettings {
  return {
    codec: resolveOptions(options, ownNames ? [...SHARED_NAMES, ...ownNames] : SHARED_NAMES),
    asString: isChosen("as", ownOption(options, "as"), "value", "string"),
    sortNames: isChosen("objectNames", ownOption(options, "objectNames"), "asis", "sort"),
  };
}

/** An option's value, unless it is inherited. */
export function ownOption<Given extends object, Name extends keyof Given>(
  options: Given | undefined,
  name: Name,
): Given[Name] | undefined {
  return options !== undefined && Object.hasOwn(options, name) ? options[name] : undefined;
}

/** A copy without what is inherited, to take several options from. */
export function ownOptions<Given extends object>(options: Given): Given {
  return Object.setPrototypeOf({ ...options }, null) as Given;
}

/** Makes settings with fixed changes, once for each settings object: a copy costs more than a small query. */
export function variant(changes: Partial<Settings>): (settings: Settings) => Settings {
  const made = new WeakMap<Settings, Settings>();
  return (settings) => {
    let changed = made.get(settings);
    if (changed === undefined) made.set(settings, (changed = changeSettings(settings, changes)));
    return changed;
  };
}
