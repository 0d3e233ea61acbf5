import { minify, prettify, validate } from "../../dist/index.js";
import { nativeFromBytes } from "../harness/decoding.ts";
import { compare, sameValue, type Document } from "../harness/index.ts";
import type { Functions } from "../harness/measure.ts";

// Going through values loses the sign of zero, and that should not count against the baseline.
const holdsValue = (output: string | Uint8Array, { value }: Document) =>
  JSON.stringify(JSON.parse(Buffer.from(output).toString())) === JSON.stringify(value);

async function compareOn<Text extends string | Uint8Array>(
  form: string,
  input: (document: Document) => Text,
  parsers: Functions<Text>,
  finish: (text: string) => Text,
) {
  await compare({
    title: `Validate ${form}`,
    input,
    baselines: parsers,
    contenders: { jsonxs: (text) => validate(text) },
    check: (result, document, name) =>
      name === "jsonxs" ? (result as { valid: boolean }).valid : sameValue(result, document),
  });

  for (const [verb, rewrite, space] of [
    ["Minify", minify, undefined],
    ["Prettify", prettify, 2],
  ] as const) {
    const throughValues = ([name, parse]: [string, (text: Text) => unknown]) => [
      name,
      (text: Text) => finish(JSON.stringify(parse(text), null, space)),
    ];
    await compare({
      title: `${verb} ${form}, against parsing and JSON.stringify`,
      input,
      baselines: Object.fromEntries(Object.entries(parsers).map(throughValues)),
      contenders: { jsonxs: (text) => rewrite(text) },
      check: holdsValue,
    });
  }
}

await compareOn(
  "a string",
  ({ text }) => text,
  { "JSON.parse": (text) => JSON.parse(text) },
  (text) => text,
);
await compareOn(
  "bytes",
  ({ bytes }) => bytes,
  nativeFromBytes,
  (text) => Buffer.from(text),
);
