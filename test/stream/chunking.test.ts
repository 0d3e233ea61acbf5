import fc from "fast-check";
import { decodeStream } from "jsonxs/stream";
import { expect, it } from "vitest";
import { check } from "../support/property.js";
import { collect, cut } from "../support/streams.js";
import { utf8 } from "../support/text.js";

const key = fc.constantFrom("a", "b", "é", "0");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false, "😀", '\n"\\'),
    fc.integer(),
    fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
    fc.string({ unit: "binary", maxLength: 6 }),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const FRAMES = {
  values: (record) => JSON.stringify(record, null, 1) + " ",
  ndjson: (record) => JSON.stringify(record) + "\r\n",
  seq: (record) => `\x1e${JSON.stringify(record, null, 1)}\n`,
};
const ENCODINGS = {
  string: (text) => text,
  utf8,
  utf16: (text) => Buffer.from("\ufeff" + text, "utf16le"),
};

const stream = fc.record({
  records: fc.array(value, { maxLength: 5 }),
  format: fc.constantFrom(...Object.keys(FRAMES)),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  steps: fc.array(fc.oneof(fc.constant("*"), key), { maxLength: 2 }),
  sizes: fc.array(fc.integer({ min: 1, max: 24 }), { minLength: 1, maxLength: 5 }),
});
const damage = fc.array(
  fc.record({
    at: fc.nat(),
    removed: fc.constantFrom(0, 1, 2, Infinity),
    added: fc.constantFrom("", ...'\n\r\x1e\x1a"\\,:[]{}-.ex0 /#é😀', "\ud83d", "\\u12", "/*", "//"),
  }),
  { maxLength: 3 },
);

const pathOf = (steps) => steps.map((step) => `/${step}`).join("");

function matches(node, [step, ...rest]) {
  if (step === undefined) return [node];
  if (typeof node !== "object" || node === null) return [];
  const members = Object.entries(node).filter(([name]) => step === "*" || name === step);
  return members.flatMap(([, child]) => matches(child, rest));
}

/** Every value and error, in order. */
async function eventsOf(source, options, recover) {
  const events = [];
  const note = ({ name, code, offset, line, column, path, reason }) =>
    void events.push({ name, code, offset, line, column, path, reason });
  try {
    for await (const item of decodeStream(source, { ...options, onError: recover ? note : undefined })) {
      events.push({ item });
    }
  } catch (error) {
    expect(error.name).toBe("DecodeError");
    note(error);
  }
  return events;
}

it("gives what the path matches in JSON.parse's values, however the input is chunked", () =>
  check(
    fc.asyncProperty(stream, async ({ records, format, encoding, steps, sizes }) => {
      const input = ENCODINGS[encoding](records.map(FRAMES[format]).join(""));
      const values = await collect(decodeStream(cut(input, sizes), { format, path: pathOf(steps) }));
      expect(values).toEqual(records.flatMap((record) => matches(record, steps)));
    }),
  ));

it("gives the same values and errors for damaged input, down to chunks of one byte", () =>
  check(
    fc.asyncProperty(
      stream,
      damage,
      fc.record({ recover: fc.boolean(), relaxed: fc.boolean(), maxSize: fc.constantFrom(0, 0, 20) }),
      async ({ records, format, encoding, steps, sizes }, edits, { recover, ...decoding }) => {
        let text = records.map(FRAMES[format]).join("");
        for (const { at, removed, added } of edits) {
          const index = at % (text.length + 1);
          text = text.slice(0, index) + added + text.slice(index + removed);
        }
        const input = ENCODINGS[encoding](text);
        const options = { format, path: pathOf(steps), ...decoding };
        const whole = await eventsOf(input, options, recover);
        expect(await eventsOf(cut(input, sizes), options, recover)).toEqual(whole);
        expect(await eventsOf(cut(input, [1]), options, recover)).toEqual(whole);
      },
    ),
    Number(process.env.RUNS ?? 600),
  ));

it("loses only the bad lines of NDJSON under onError", () =>
  check(
    fc.asyncProperty(
      fc.array(fc.tuple(value, fc.option(fc.nat()))),
      fc.integer({ min: 1, max: 40 }),
      async (records, size) => {
        const lines = records.map(([record, end]) => {
          const line = utf8(JSON.stringify([record]));
          return end === null ? line : line.subarray(0, 1 + (end % (line.length - 1)));
        });
        const input = Buffer.concat(lines.flatMap((line) => [line, utf8("\n")]));
        const events = await eventsOf(cut(input, [size]), { format: "ndjson" }, true);
        const expected = records.map(([record, end], index) => (end === null ? [record] : index + 1));
        expect(events.map(({ item, line }) => item ?? line)).toEqual(expected);
      },
    ),
  ));
