import {
  type Backend,
  canonicalize,
  DecodeError,
  decodeJson,
  type DecodeOptions,
  type Encoded,
  EncodeError,
  encodeJson,
  type EncodeOptions,
  fromJson,
  type Input,
  JsonXS,
  type KeyComparator,
  type LayoutOptions,
  minify,
  type ObjectFilter,
  type Options,
  parse,
  prettify,
  raw,
  RawJson,
  type Replacer,
  type Reviver,
  type Rewritten,
  type SingleKeyFilter,
  stringify,
  type TaggedClass,
  toJson,
  validate,
  type Validation,
} from "jsonxs";

type Bytes = Uint8Array<ArrayBuffer>;
declare const bytes: Bytes;
declare const Point: TaggedClass;

const inputs: Input[] = ["1", bytes, bytes.buffer, new DataView(bytes.buffer)];
const backend: Backend = "js";
const reviver: Reviver = function (key, value, context) {
  return context?.source ?? this[key] ?? value;
};
const replacers: Replacer[] = [(key, value) => (key.length > 1 ? undefined : value), ["a", 1]];
const byLength: KeyComparator = (a, b) => a.length - b.length;
const objectFilter: ObjectFilter = (object) => object.id;
const dateFilter: SingleKeyFilter = (text: string) => new Date(text);

const layout: LayoutOptions = {
  pretty: true,
  indent: true,
  indentLength: 2,
  spaceBefore: false,
  spaceAfter: true,
  finalNewline: undefined,
};
const decoding: DecodeOptions = {
  allowNonref: true,
  allowTags: true,
  maxDepth: 9,
  shrink: true,
  invalidUnicode: "keep",
  nonFinite: "literal",
  backend,
  relaxed: true,
  loose: true,
  allowBarekey: true,
  allowSinglequote: true,
  allowBignum: true,
  maxSize: 9,
  duplicateKeys: "first",
  booleanValues: [0, 1],
  filterJsonObject: objectFilter,
  filterJsonSingleKeyObject: { $date: dateFilter },
};
const encoding: EncodeOptions = {
  ...layout,
  ascii: true,
  latin1: true,
  utf8: false,
  escapeSlash: true,
  canonical: true,
  sortBy: byLength,
  allowUnknown: true,
  allowBlessed: true,
  convertBlessed: true,
  convertBlessedUniversally: true,
  digits: 2,
  dates: "iso",
  unbox: true,
};
const options: Options = { ...decoding, ...encoding };
export const isPretty: boolean | undefined = options.pretty;

export const values: unknown[] = [
  parse(inputs[0], reviver),
  parse("1", (key, value) => (key.startsWith("_") ? undefined : value)),
  fromJson(bytes, options),
  fromJson("{}", { filterJsonObject: (object) => object.id }),
  ...inputs.map(decodeJson),
];
export const order = parse("{}") as { id: number };
export const texts: string[] = [
  stringify(1, replacers[0], 2),
  stringify(1, null, "\t"),
  stringify(1, (key, value) => key.trim() || value),
  canonicalize(1),
  toJson(1) satisfies Encoded<false>,
  toJson(1, { pretty: true }),
  minify("1", decoding) satisfies Rewritten<string>,
  prettify("1", layout),
  raw("1").text,
];
export const encoded: Bytes[] = [
  ...values.map(encodeJson),
  toJson(1, { utf8: true }),
  minify(bytes),
  prettify(bytes),
];
export const isRaw = (value: unknown): value is RawJson => value instanceof RawJson;

const verdict: Validation = validate(bytes, options);
if (!verdict.valid) verdict.error satisfies DecodeError;

export function describe(error: unknown): [string[], number[]] | undefined {
  if (error instanceof EncodeError && error.code === "BLESSED") return [[error.path, error.message], []];
  if (!(error instanceof DecodeError) || error.code === "UNEXPECTED_END") return undefined;
  return [
    [error.reason, error.path],
    [error.offset, error.line, error.column],
  ];
}

const coder: JsonXS = new JsonXS({ maxDepth: 9 })
  .pretty()
  .ascii(false)
  .maxSize(9)
  .sortBy(byLength)
  .booleanValues(0, 1)
  .filterJsonObject((object) => object.id)
  .filterJsonSingleKeyObject("$date", dateFilter)
  .property("relaxed", true)
  .tag("Point", Point);
const byteCoder: JsonXS<true> = new JsonXS().utf8().canonical();

[coder.encode(1), coder.incrText, coder.getDuplicateKeys()] satisfies string[];
[byteCoder.encode(1), byteCoder.incrText, new JsonXS({ utf8: true }).encode(1)] satisfies Bytes[];
[
  coder.getPretty(),
  coder.getAscii(),
  coder.property().relaxed,
  coder.isXs(),
  JsonXS.isPp(),
] satisfies boolean[];
[coder.getMaxDepth(), coder.property("maxSize"), coder.decodePrefix("1")[1]] satisfies number[];
values.push(coder.decode(bytes), coder.incrParse(), ...coder.incrParseAll(bytes), ...coder.incrEnd());
coder.incrFeed("1");
coder.incrText = bytes;
coder.incrSkip();
coder.incrReset();

export class Subclass extends JsonXS {
  override decode(input: Input): unknown {
    return super.decode(input);
  }
}
