import type { Document } from "./document.ts";
import type { Functions, Race } from "./measure.ts";

const utf8 = new TextDecoder();

/** The engine's own ways from bytes to a value. */
export const nativeFromBytes: Functions<Uint8Array> = {
  TextDecoder: (bytes) => JSON.parse(utf8.decode(bytes)),
  ...(globalThis.Buffer && { "Buffer#toString": (bytes) => JSON.parse(bytes.toString()) }),
};

/** The same ways, each followed by plain JavaScript. `work` gets the value, and the input that has its `bytes`. */
export const nativeThen = <Input extends { bytes: Uint8Array }, Value, Result>(
  work: (value: Value, input: Input) => Result,
) =>
  Object.fromEntries(
    Object.entries(nativeFromBytes).map(([name, parse]) => [
      name,
      (input: Input) => work(parse(input.bytes) as Value, input),
    ]),
  );

/** The same ways, with a reviver. */
export const nativeRevivingBytes = (
  reviver: (key: string, value: unknown) => unknown,
): Functions<Uint8Array> => ({
  TextDecoder: (bytes) => JSON.parse(utf8.decode(bytes), reviver),
  ...(globalThis.Buffer && { "Buffer#toString": (bytes) => JSON.parse(bytes.toString(), reviver) }),
});

/** The two comparisons that every engine runs. */
export const decodingComparisons = (
  decode: (input: string | Uint8Array) => unknown,
): [Race<string | Uint8Array>, Race<string | Uint8Array>] => [
  {
    title: "Decode a string",
    input: ({ text }) => text,
    baselines: { "JSON.parse": (text) => JSON.parse(text as string) },
    contenders: { jsonxs: decode },
  },
  {
    title: "Decode bytes",
    input: ({ bytes }) => bytes,
    baselines: nativeFromBytes as Functions<string | Uint8Array>,
    contenders: { jsonxs: decode },
  },
];

/** Visits every key and value and looks into each string, so that no work can be left for later. */
export function readAll(value: unknown): number {
  if (typeof value === "string") return value === "" ? 0 : value.length + value.charCodeAt(value.length >> 1);
  if (typeof value === "number") return value;
  if (typeof value !== "object" || value === null) return value ? 1 : 0;
  let sum = 0;
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) sum += readAll(value[i]);
  else for (const key in value) sum += key.length + readAll((value as Record<string, unknown>)[key]);
  return sum;
}

const rounded = (_: string, value: unknown) =>
  typeof value === "string" && /^-?\d{16,}$/.test(value) ? Number(value) : value;

/** A check for `fromJson`, which keeps an unsafe integer's digits as a string where `JSON.parse` rounds it. */
export const sameButForUnsafeIntegers = (result: unknown, { value }: Document) =>
  JSON.stringify(result, rounded) === JSON.stringify(value, rounded);
