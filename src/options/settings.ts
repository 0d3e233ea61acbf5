// Settings: the codec's options with every default filled in, as the decoder and the encoder read them.
import { Size } from "../../assembly/shared/layout.js";
import type { DecodeSettings } from "../decode/index.js";
import { checkValue } from "./check.js";
import { readVariable } from "./environment.js";
import type { OptionSpec, Switch } from "./specs.js";
import { COMMON_OPTIONS, DECODE_OPTIONS, ENCODE_OPTIONS, LAYOUT_OPTIONS } from "./table.js";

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

/** Options as a call may give them, where a flag may also be 1 or 0. */
export type Given<Base = Options> = {
  [Name in keyof Base]: Base[Name] | (boolean extends Base[Name] ? Switch : never);
};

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

/** Makes settings with fixed changes, once for each settings object: a copy costs more than a small query. */
export function variant(changes: Partial<Settings>): (settings: Settings) => Settings {
  const made = new WeakMap<Settings, Settings>();
  return (settings) => {
    let changed = made.get(settings);
    if (changed === undefined) made.set(settings, (changed = changeSettings(settings, changes)));
    return changed;
  };
}

function defaultSettings(): Settings {
  const backend = readVariable("JSONXS_BACKEND") || "auto";
  checkValue("JSONXS_BACKEND", OPTIONS.backend, backend);
  const initial = Object.entries(OPTIONS).map(([name, spec]) => [name, spec.initial]);
  const internal = Object.entries({
    backend,
    isNative: false,
    keepNumberText: false,
    orderKeys: undefined,
    takesOptions: true,
    tags: undefined,
  });
  // Copies follow the hidden classes that fromEntries lays down. Assignment alone would make a dictionary.
  return Object.fromEntries([...initial.filter(([name]) => name !== "pretty"), ...internal]);
}

export const DEFAULT_SETTINGS: Settings = /* @__PURE__ */ changeSettings(
  /* @__PURE__ */ defaultSettings(),
  {},
);

/** The rules of `JSON.parse` and `JSON.stringify`. */
export const NATIVE_SETTINGS: Settings = /* @__PURE__ */ changeSettings(DEFAULT_SETTINGS, {
  isNative: true,
  invalidUnicode: "keep",
  nonFinite: "null",
  maxDepth: Size.Depth,
});
