// Where YAML 1.1, which PyYAML and many others read, and YAML 1.2 disagree about a scalar.
import type * as Yaml from "yaml";
import { RawJson } from "../../values/raw-json.js";

export const STANDARD = "tag:yaml.org,2002:";

/** JSON leaves these unescaped. To YAML they are unprintable, a byte order mark or, in 1.1, a line break. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
/** Some reader of 1.1 takes these for a type of their own, though the package's `compat` does not. */
const TYPED = /^(?:=$|<<$|:|\d{4}-\d\d?-\d\d?[Tt ]+\d\d?:\d\d:\d\d|[-+]?\d[\d_]*,[\d_,.]*$)/;
const DOCUMENT_MARKER = /^(?:%|---|\.\.\.)/;

function needsQuotes(text: string, isNested: boolean): boolean {
  if (text.search(UNPRINTABLE) >= 0) return true;
  // Readers differ on a block's indentation at the top level, and where it starts with white space.
  if (text.includes("\n")) return !isNested || /^\s/.test(text);
  return text.includes("\t") || TYPED.test(text) || (!isNested && DOCUMENT_MARKER.test(text));
}

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

function withSafeStrings(tag: Yaml.ScalarTag): Yaml.ScalarTag {
  return {
    ...tag,
    stringify(item, context, ...callbacks) {
      const text = String(item.value);
      return needsQuotes(text, context.indent !== "")
        ? JSON.stringify(text).replace(UNPRINTABLE, escaped)
        : tag.stringify!(item, context, ...callbacks);
    },
  };
}

/** In 1.1 an exponent needs a sign, and a point before it. */
function floatText(json: string): string {
  const [digits, letter, exponent] = json.split(/(e)/i);
  if (exponent === undefined) return json;
  return (digits.includes(".") ? digits : `${digits}.0`) + letter + exponent.replace(/^\d/, "+$&");
}

const SPELT_NUMBER: Yaml.ScalarTag = {
  tag: `${STANDARD}float`,
  default: true,
  identify: (value) => value instanceof RawJson || (typeof value === "number" && String(value).includes("e")),
  // The package prefers a tag that has a test. Nothing is read with this one.
  test: /(?!)/,
  resolve: (text) => text,
  stringify: ({ value }) => floatText(String(value)),
};

/** For output that both versions read alike. */
export const WRITING: Yaml.SchemaOptions & Yaml.CreateNodeOptions & Yaml.ToStringOptions = {
  // Quotes strings such as "no" and "12:30".
  compat: "yaml-1.1",
  customTags: (tags) => [
    SPELT_NUMBER,
    ...tags.map((tag) =>
      typeof tag === "object" && tag.tag === `${STANDARD}str` ? withSafeStrings(tag as Yaml.ScalarTag) : tag,
    ),
  ],
  // The package's own way to break a quoted string into lines can change it.
  doubleQuotedAsJSON: true,
  lineWidth: 0,
  aliasDuplicateObjects: false,
};

const INTEGER_1_1 = /^[-+]?(?:0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*|0[0-7_]*|[1-9][\d_]*(?::[0-5]?\d)*)$/;
const FLOAT_1_1 = /^[-+]?(?:(?:\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?|\d[\d_]*(?::[0-5]?\d)+\.[\d_]*)$/;

function integerIn11(digits: string): bigint {
  if (!digits.includes(":")) return BigInt(digits.replace(/^0(?=\d)/, "0o"));
  return digits.split(":").reduce((sum, part) => sum * 60n + BigInt(part), 0n);
}

/** What 1.1 makes of a scalar that was read as 1.2, if that differs and either has a number. */
export function otherMeaning({ source, value, type, tag }: Yaml.Scalar.Parsed): string | undefined {
  const isImplicit = type === "PLAIN" && tag === undefined;
  if (!isImplicit && typeof value !== "bigint") return undefined;
  if (INTEGER_1_1.test(source)) {
    const integer = integerIn11(source.replace(/[-+_]/g, "")) * (source.startsWith("-") ? -1n : 1n);
    return integer === value ? undefined : String(integer);
  }
  if (FLOAT_1_1.test(source)) return typeof value === "number" ? undefined : "a number";
  const isNumber = typeof value === "bigint" || (typeof value === "number" && /\d/.test(source));
  return isNumber && isImplicit ? "a string" : undefined;
}
