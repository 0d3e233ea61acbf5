import { Size } from "../../assembly/shared/layout.js";
import { usesWasm } from "../backend/index.js";
import type { DecodeSettings } from "../decode/index.js";
import {
  COMMON_OPTIONS,
  DECODE_OPTIONS,
  ENCODE_OPTIONS,
  LAYOUT_OPTIONS,
  type OptionSpec,
  type SingleKeyFilter,
} from "./table.js";

type Table = typeof COMMON_OPTIONS & typeof DECODE_OPTIONS & typeof LAYOUT_OPTIONS & typeof ENCODE_OPTIONS;
type OptionsOf<Specs> = {
  [Name in keyof Specs]?: Specs[Name] extends { accepts(value: unknown): value is infer Value }
    ? Value | undefined
    : never;
};

/** The options that decoding reads. */
export interface DecodeOptions extends OptionsOf<typeof COMMON_OPTIONS & typeof DECODE_OPTIONS> {}

/** The options that place white space. */
export interface LayoutOptions extends OptionsOf<typeof LAYOUT_OPTIONS> {}

/** The options that encoding reads. */
export interface EncodeOptions
  extends LayoutOptions, OptionsOf<typeof COMMON_OPTIONS & typeof ENCODE_OPTIONS> {}

/** Every option. They apply in the order given, and `undefined` is the same as leaving one out. */
export interface Options extends DecodeOptions, EncodeOptions {}

export type OptionName = keyof Table;

type Stored = { [Name in keyof Table]: Table[Name]["bare"] };

/** The value of each option, as its getter gives it. */
export type OptionValues = { [Name in keyof Table]: Name extends "finalNewline" ? boolean : Stored[Name] };

/** Options with every default filled in. Frozen, and all of one hidden class. `pretty` only sets three others. */
export interface Settings extends DecodeSettings, Readonly<Omit<Stored, keyof DecodeSettings | "pretty">> {}

/** Every option by name. */
export const OPTIONS: Readonly<Record<OptionName, OptionSpec>> = {
  ...DECODE_OPTIONS,
  ...LAYOUT_OPTIONS,
  ...ENCODE_OPTIONS,
  ...COMMON_OPTIONS,
};

/** A copy of `settings` with unchecked changes. The only way to make settings: a spread has another hidden class. */
export function changeSettings(settings: Settings, changes: Partial<Settings>): Settings {
  return Object.freeze(Object.assign({}, settings, changes));
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object(value) !== value) return String(value);
  return Array.isArray(value)
    ? `an array of ${value.length}`
    : typeof value === "function"
      ? "a function"
      : "an object";
}

function checkValue(label: string, spec: OptionSpec, value: unknown): void {
  if (spec.accepts(value)) return;
  const Fault = spec.kind === "integer" && typeof value === "number" ? RangeError : TypeError;
  throw new Fault(`${label}: expected ${spec.expected}, found ${describe(value)}`);
}

interface Host {
  process?: { env?: Record<string, string | undefined> };
  Deno?: { permissions: { querySync(request: object): { state: string } } };
}

function readVariable(variable: string): string | undefined {
  const { process, Deno } = globalThis as Host;
  try {
    // Without the permission, Deno would stop and ask for it.
    if (Deno && Deno.permissions.querySync({ name: "env", variable }).state !== "granted") return undefined;
    return process?.env?.[variable];
  } catch {
    return undefined;
  }
}

function defaultSettings(): Settings {
  const backend = readVariable("JSONXS_BACKEND") || "auto";
  checkValue("JSONXS_BACKEND", OPTIONS.backend, backend);
  const initial = Object.entries(OPTIONS).map(([name, spec]) => [name, spec.initial]);
  const internal = Object.entries({
    backend,
    roundIntegers: false,
    keepNumberText: false,
    takesOptions: true,
    tags: undefined,
  });
  // Copies follow the hidden classes that fromEntries lays down. Assignment alone would make a dictionary.
  return Object.fromEntries([...initial.filter(([name]) => name !== "pretty"), ...internal]);
}

export const DEFAULT_SETTINGS: Settings = changeSettings(defaultSettings(), {});

/** Those of `decodeJson`. */
export const FIXED_SETTINGS: Settings = changeSettings(DEFAULT_SETTINGS, { takesOptions: false });

/** What `JSON.parse` accepts and gives. */
export const NATIVE_SETTINGS: Settings = changeSettings(FIXED_SETTINGS, {
  roundIntegers: true,
  invalidUnicode: "keep",
  maxDepth: Size.Depth,
});

function unknownOption(name: string): TypeError {
  const letters = String(name).replace(/[-_]/g, "").toLowerCase();
  const meant = Object.keys(OPTIONS).find((known) => known.toLowerCase() === letters);
  return new TypeError(`unknown option ${describe(name)}${meant ? `; did you mean "${meant}"?` : ""}`);
}

/** What an option's checked value changes. Arrays and tables are copied, since the caller may alter them. */
function changesFor(name: OptionName, value: unknown): Partial<Settings> {
  switch (name) {
    case "pretty":
      return { indent: value === true, spaceBefore: value === true, spaceAfter: value === true };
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

function withOption(settings: Settings, name: string, value: unknown): Settings {
  if (!Object.hasOwn(OPTIONS, name)) throw unknownOption(name);
  const option = name as OptionName;
  if (value !== undefined) checkValue(`option ${name}`, OPTIONS[option], value);
  if (option === "backend" && value === "wasm") usesWasm(value);
  return changeSettings(settings, changesFor(option, value));
}

/**
 * Settings, and where each option set on them so far has led. Walking these links is what lets a
 * one-off call or a chain of setters reuse its settings and allocate nothing.
 */
export interface OptionState {
  readonly settings: Settings;
  readonly links: { readonly name: string; readonly value: unknown; readonly to: OptionState }[];
  /** Weak, so that no callback is kept alive. */
  callbackLinks: WeakMap<object, { readonly name: string; readonly to: OptionState }> | undefined;
}

export function stateOf(settings: Settings): OptionState {
  return { settings, links: [], callbackLinks: undefined };
}

const MOST_LINKS = 128;
let defaultState = stateOf(DEFAULT_SETTINGS);
let linkCount = 0;

function addLink(from: OptionState, name: string, value: unknown): OptionState {
  const known = from.callbackLinks?.get(value as object);
  if (known?.name === name) return known.to;
  const to = stateOf(withOption(from.settings, name, value));
  // An array or a table may have changed by the next call.
  if (typeof value === "object") return to;
  if (typeof value === "function") (from.callbackLinks ??= new WeakMap()).set(value, { name, to });
  else from.links.unshift({ name, value, to });
  if (++linkCount > MOST_LINKS) {
    defaultState = stateOf(DEFAULT_SETTINGS);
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

const { hasOwnProperty } = Object.prototype;

/** The state after each of `options` is set, but for those in `ownNames`. */
export function setOptions(options: Options | undefined, ownNames?: readonly string[]): OptionState {
  let state = defaultState;
  if (options === undefined) return state;
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`expected an object of options, found ${describe(options)}`);
  }
  for (const name in options) {
    // V8 drops this test inside for-in, which it does not do for Object.hasOwn.
    if (!hasOwnProperty.call(options, name) || ownNames?.includes(name)) continue;
    const value = options[name as OptionName];
    if (value !== undefined || !Object.hasOwn(OPTIONS, name)) state = setOption(state, name, value);
  }
  return state;
}

/**
 * The settings that `options` describe. Throws on an unknown option or a bad value.
 * A feature names its own options in `ownNames`, and reads and checks those itself:
 * `resolveOptions(options, ["format", "limit"])`.
 */
export function resolveOptions<Given extends Options>(
  options?: Given,
  ownNames?: readonly (keyof Given & string)[],
): Settings {
  return setOptions(options, ownNames).settings;
}

/** An option's value in the form that an options object takes. */
export function getOption(settings: Settings, name: OptionName): unknown {
  switch (name) {
    case "pretty":
      return settings.indent && settings.spaceBefore && settings.spaceAfter;
    case "finalNewline":
      return settings.finalNewline ?? settings.indent;
    case "filterJsonSingleKeyObject":
      return settings[name] && Object.fromEntries(settings[name]);
    default:
      return settings[name];
  }
}
