// From what a caller gives to settings, and back.
import { usesWasm } from "../backend/index.js";
import { endsWithNewline, gapOf } from "../values/gap.js";
import { checkIsObject, checkOptions, checkValue, unknownOption, type Checked, type Specs } from "./check.js";
import {
  changeSettings,
  DEFAULT_SETTINGS,
  NATIVE_SETTINGS,
  OPTIONS,
  type OptionName,
  type Given,
  type Settings,
} from "./settings.js";
import type { SingleKeyFilter } from "./table.js";

/** What an option's checked value changes. Arrays and tables are copied, since the caller may alter them. */
function changesFor(name: OptionName, value: unknown): Partial<Settings> {
  switch (name) {
    case "pretty":
      return { indent: value === true, spaceBefore: value === true, spaceAfter: value === true };
    case "space": {
      const { length } = gapOf(value);
      const indentLength = length || DEFAULT_SETTINGS.indentLength;
      return { space: value as Settings["space"], indent: length > 0, spaceAfter: length > 0, indentLength };
    }
    case "replacer":
      return {
        replacer: (Array.isArray(value)
          ? Object.freeze([...value])
          : (value ?? undefined)) as Settings["replacer"],
      };
    case "sortBy":
      return value === 1 ? { sortBy: undefined, canonical: true } : { sortBy: value as Settings["sortBy"] };
    case "booleanValues":
      return {
        booleanValues: value ? Object.freeze([...(value as [unknown, unknown])] as const) : undefined,
      };
    case "filterJsonSingleKeyObject": {
      const filters = Object.entries((value ?? {}) as Record<string, SingleKeyFilter>);
      return { filterJsonSingleKeyObject: filters.length > 0 ? new Map(filters) : undefined };
    }
    default:
      return { [name]: value ?? DEFAULT_SETTINGS[name] };
  }
}

function withOption(settings: Settings, name: string, given: unknown): Settings {
  if (!Object.hasOwn(OPTIONS, name)) throw unknownOption(name, OPTIONS);
  const option = name as OptionName;
  const value = given === undefined ? given : checkValue(`option ${name}`, OPTIONS[option], given);
  if (option === "backend" && value === "wasm") usesWasm(value);
  return changeSettings(settings, changesFor(option, value));
}

/**
 * Settings, and where each option set on them so far has led. Walking these links is what lets a
 * one-off call or a chain of setters reuse its settings and allocate nothing.
 */
export interface OptionState {
  readonly settings: Settings;
  links: readonly { readonly name: string; readonly value: unknown; readonly to: OptionState }[];
  /** Weak, so that no callback is kept alive. */
  callbackLinks: WeakMap<object, { readonly name: string; readonly to: OptionState }> | undefined;
}

export function stateOf(settings: Settings): OptionState {
  return { settings, links: [], callbackLinks: undefined };
}

const MOST_LINKS = 128;
let defaultState = /* @__PURE__ */ stateOf(DEFAULT_SETTINGS);
let nativeState = /* @__PURE__ */ stateOf(NATIVE_SETTINGS);
let linkCount = 0;

function addLink(from: OptionState, name: string, value: unknown): OptionState {
  const known = from.callbackLinks?.get(value as object);
  if (known?.name === name) return known.to;
  const to = stateOf(withOption(from.settings, name, value));
  // An array or a table may have changed by the next call.
  if (typeof value === "object") return to;
  if (typeof value === "function") (from.callbackLinks ??= new WeakMap()).set(value, { name, to });
  // Not `unshift`, which a setter for an index on a prototype would leave with a hole.
  else from.links = [{ name, value, to }, ...from.links];
  if (++linkCount > MOST_LINKS) {
    defaultState = stateOf(DEFAULT_SETTINGS);
    nativeState = stateOf(NATIVE_SETTINGS);
    linkCount = 0;
  }
  return to;
}

/** The state after one option is set, or reset by `undefined`. Throws on an unknown name or a bad value. */
export function setOption(from: OptionState, name: string, value: unknown): OptionState {
  const { links } = from;
  for (let i = 0; i < links.length; i++) {
    if (links[i].name === name && links[i].value === value) return links[i].to;
  }
  return addLink(from, name, value);
}

/** The state after each of `options` is set, but for those in `own`. */
export function setOptions(options: Given | undefined, own?: Specs, state = defaultState): OptionState {
  if (options === undefined) return state;
  checkIsObject(options);
  for (const name in options) {
    // V8 drops this test inside for-in, which it does not do for Object.hasOwn.
    if (!Object.prototype.hasOwnProperty.call(options, name) || (own && Object.hasOwn(own, name))) continue;
    const value = options[name as OptionName];
    if (value !== undefined || !Object.hasOwn(OPTIONS, name)) state = setOption(state, name, value);
  }
  return state;
}

/** The settings that `options` describe. Throws on an unknown option or a bad value. */
export function resolveOptions(options?: Given): Settings {
  return setOptions(options).settings;
}

/** The same over JavaScript's rules, for `parse`, `stringify` and an entry that follows them, perhaps with `defaults` of its own. */
export function resolveNativeOptions(options?: Given, own?: Specs, defaults?: Given): Settings {
  return setOptions(options, own, setOptions(defaults, undefined, nativeState)).settings;
}

/** For an entry that takes the codec's options and those in `specs`: the settings, and the values of its own. */
export function resolveEntryOptions<Declared extends Specs>(
  options: Given | undefined,
  specs: Declared,
): { settings: Settings; own: Checked<Declared> } {
  const own = checkOptions(options, specs, OPTIONS);
  return { settings: setOptions(options, specs).settings, own };
}

/** An option's value in the form that an options object takes. */
export function getOption(settings: Settings, name: OptionName): unknown {
  switch (name) {
    case "pretty":
      return settings.indent && settings.spaceBefore && settings.spaceAfter;
    case "finalNewline":
      return endsWithNewline(settings);
    case "filterJsonSingleKeyObject":
      return settings[name] && Object.fromEntries(settings[name]);
    default:
      return settings[name];
  }
}
