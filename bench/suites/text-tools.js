import { minify, prettify, validate } from "../../dist/index.js";
import { nativeFromBytes } from "../harness/decoding.js";
import { compare, sameValue } from "../harness/index.js";

const FORMS = {
  "a string": {
    input: ({ text }) => text,
    parsers: { "JSON.parse": (text) => JSON.parse(text) },
    finish: (text) => text,
  },
  bytes: { input: ({ bytes }) => bytes, parsers: nativeFromBytes, finish: (text) => Buffer.from(text) },
};

// Going through values loses the sign of zero, and that should not count against the baseline.
const holdsValue = (output, { value }) =>
  JSON.stringify(JSON.parse(Buffer.from(output).toString())) === JSON.stringify(value);

for (const [form, { input, parsers, finish }] of Object.entries(FORMS)) {
  await compare({
    title: `Validate ${form}`,
    input,
    baselines: parsers,
    contenders: { jsonxs: (text) => validate(text) },
    check: (result, document, name) => (name === "jsonxs" ? result.valid : sameValue(result, document)),
  });

  for (const [verb, rewrite, space] of [
    ["Minify", minify, undefined],
    ["Prettify", prettify, 2],
  ]) {
    const throughValues = ([name, parse]) => [
      name,
      (text) => finish(JSON.stringify(parse(text), null, space)),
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
