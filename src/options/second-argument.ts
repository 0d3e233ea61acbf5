// Libraries call `parse` and its kin with arguments of their own: an index, `{ signal }`, a context, headers.
import { isPlain, type Members } from "../values/kinds.js";
import { type Given, type OptionName, OPTIONS } from "./settings.js";
import { closestName } from "./spelling.js";

const isOptionName = (key: string): boolean => Object.hasOwn(OPTIONS, key);

/** Among other keys a near miss counts only if its value fits too: the header `date` is no misspelt `dates`. */
function hasMisspeltOption(object: Members, keys: readonly string[]): boolean {
  const names = Object.keys(OPTIONS);
  const meant = keys.map((key) => closestName(key, names) as OptionName | undefined);
  if (!meant.includes(undefined)) return true;
  return meant.some((name, i) => name !== undefined && OPTIONS[name].accepts(object[keys[i]]));
}

/** The argument, if it is meant as options. */
export function optionsIn(argument: unknown): Given | undefined {
  if (typeof argument !== "object" || argument === null || Array.isArray(argument)) return undefined;
  if (ArrayBuffer.isView(argument)) return undefined;
  const keys = Object.keys(argument);
  if (keys.length === 0) return undefined;
  if (keys.every(isOptionName)) return argument;
  if (!isPlain(argument)) return undefined;
  return keys.some(isOptionName) || hasMisspeltOption(argument as Members, keys) ? argument : undefined;
}
