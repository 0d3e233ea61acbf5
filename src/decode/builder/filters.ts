import type { DecodeSettings } from "../settings.js";

export function hasFilters(settings: DecodeSettings): boolean {
  return settings.filterJsonObject !== undefined || settings.filterJsonSingleKeyObject !== undefined;
}

/** What the filters make of a finished object. `knownKeys` are its keys, where a shape tells them. */
export function applyFilters(
  object: Record<string, unknown>,
  { filterJsonObject, filterJsonSingleKeyObject }: DecodeSettings,
  knownKeys?: readonly string[],
): unknown {
  let replacement: unknown;
  if (filterJsonSingleKeyObject !== undefined) {
    const keys = knownKeys ?? Object.keys(object);
    if (keys.length === 1) replacement = filterJsonSingleKeyObject.get(keys[0])?.(object[keys[0]]);
  }
  if (replacement === undefined) replacement = filterJsonObject?.(object);
  return replacement === undefined ? object : replacement;
}
