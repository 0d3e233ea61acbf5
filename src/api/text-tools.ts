import { check, COMPACT, DecodeError, type Layout, rewrite } from "../decode/index.js";
import { resolveOptions } from "../options/resolve.js";
import {
  type DecodeOptions,
  type LayoutOptions,
  NATIVE_SETTINGS,
  variant,
  type Options,
  type Settings,
} from "../options/settings.js";
import { gapOf, indentStep, widenIndent } from "../values/gap.js";
import type { Input } from "../values/input.js";
import { type RawJson, trustedRawJson } from "../values/raw-json.js";

/** What `validate` found. */
export type Validation = { valid: true; error?: undefined } | { valid: false; error: DecodeError };

/** A string for a string, UTF-8 bytes for bytes. */
export type Rewritten<Given extends Input> = Given extends string ? string : Uint8Array<ArrayBuffer>;

/** Whether `input` would decode under `options`. Builds no values, and so calls no filter. */
export function validate(input: Input, options?: Options): Validation {
  const settings = resolveOptions(options);
  try {
    check(input, settings);
    return { valid: true };
  } catch (error) {
    if (error instanceof DecodeError) return { valid: false, error };
    throw error;
  }
}

/** No white space, but for a final newline if `options` ask for one. */
export function compactLayout(options?: LayoutOptions): Layout {
  return options?.finalNewline ? { ...COMPACT, finalNewline: true } : COMPACT;
}

/** The layout of `JSON.stringify(value, null, 2)`, changed by those layout options that are given. */
export function prettyLayout(options: LayoutOptions = {}): Layout {
  const layout = { indent: true, indentLength: 2, spaceBefore: false, spaceAfter: true, finalNewline: false };
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (name === "pretty") layout.indent = layout.spaceBefore = layout.spaceAfter = Boolean(value);
    else if (name === "space") {
      const { length } = gapOf(value);
      layout.indent = layout.spaceAfter = length > 0;
      layout.indentLength = length || 2;
    } else if (Object.hasOwn(layout, name))
      Object.assign(layout, { [name]: name === "indentLength" ? value : Boolean(value) });
  }
  return layout;
}

const refusingProtoKeys = /* @__PURE__ */ variant({ protoKeys: "error" });

/** A rewrite keeps every member, so input with one to drop is refused. */
function settingsToRewrite(input: Input, options: Options | undefined): Settings {
  const settings = resolveOptions(options);
  if (settings.protoKeys !== "drop") return settings;
  try {
    check(input, refusingProtoKeys(settings));
  } catch (error) {
    if (!(error instanceof DecodeError && error.code === "PROTO_KEY")) throw error;
    const reason = "expected no key for protoKeys to drop, found one (parse and stringify would drop it)";
    throw new DecodeError(error.code, reason, error, error.path);
  }
  return settings;
}

/**
 * `input` without white space, as strict JSON. Digits, escapes, key order and duplicates stay.
 * @throws {DecodeError}
 */
export function minify<Given extends Input>(
  input: Given,
  options?: DecodeOptions & Pick<LayoutOptions, "finalNewline">,
): Rewritten<Given> {
  return rewrite(input, settingsToRewrite(input, options), compactLayout(options)) as Rewritten<Given>;
}

/**
 * `input` laid out as by `JSON.stringify(value, null, 2)` unless layout options say otherwise, as strict JSON.
 * Digits, escapes, key order and duplicates stay.
 * @throws {DecodeError}
 */
export function prettify<Given extends Input>(
  input: Given,
  options?: DecodeOptions & LayoutOptions,
): Rewritten<Given> {
  const settings = settingsToRewrite(input, options);
  const layout = prettyLayout(options);
  const step = indentStep({ indentLength: layout.indentLength, space: settings.space });
  if (/^ *$/.test(step)) return rewrite(input, settings, layout) as Rewritten<Given>;
  // The scanner indents with spaces only.
  const narrow = rewrite(input, settings, { ...layout, indentLength: 1 });
  if (typeof narrow === "string") return widenIndent(narrow, step) as Rewritten<Given>;
  return new TextEncoder().encode(widenIndent(new TextDecoder().decode(narrow), step)) as Rewritten<Given>;
}

const withoutOptions = /* @__PURE__ */ variant({ takesOptions: false });

/**
 * JSON text for the encoder to write as it is.
 * @throws {DecodeError} If `text` is not one strict JSON value.
 * @example
 * stringify({ price: raw("1.50") }); // '{"price":1.50}'
 */
export function raw(text: string): RawJson {
  if (typeof text !== "string") throw new TypeError(`raw: expected JSON as a string, found ${typeof text}`);
  check(text, withoutOptions(NATIVE_SETTINGS));
  // The check passes over a byte order mark, which may not stand inside a document.
  return trustedRawJson(text.startsWith("\ufeff") ? text.slice(1) : text);
}
