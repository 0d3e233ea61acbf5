// What must hold for every sample.
import { deepStrictEqual, equal, fail } from "node:assert/strict";
import { edits } from "./edits.ts";
import { json5Document, JSON5_NOISE, peerValue } from "./json5.ts";
import { keyedObject, keyNames } from "./keys.ts";
import * as samples from "./samples.ts";
import { patterns, schemas } from "./schemas.ts";
import { type Backend, isErrorNamed, type Library, type Random, type Subject, target } from "./target.ts";

/** A value as text that tells apart all that decoding can give. */
function print(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Object(value) !== value) return `${typeof value} ${Object.is(value, -0) ? "-0" : value}`;
  if (Array.isArray(value)) return `[${Array.from(value, print)}]`;
  const { name } = Object.getPrototypeOf(value).constructor;
  return `${name} {${Object.entries(value as object).map(print)}}`;
}

function outcome(action: () => unknown): { value?: string; code?: string; message?: string } {
  try {
    return { value: print(action()) };
  } catch (error) {
    if (!isErrorNamed(error, "DecodeError")) throw error;
    return { code: error.code, message: error.message };
  }
}

/** Runs `action` on each subject, with windows of any size but for the first, and gives the one result. */
async function agreed<Result>(
  subjects: Subject[],
  random: Random,
  length: number,
  action: (library: Library, backend: Backend, isFirst: boolean) => Result | Promise<Result>,
): Promise<Result> {
  const results: Result[] = [];
  for (const { name, library, backend } of subjects) {
    const small = length > 5000 ? random.int(500, 5000) : random.int(1, 40);
    const usual = library.windowing.step;
    if (results.length > 0 && random.chance(0.5)) library.windowing.step = small;
    results.push(await action(library, backend, results.length === 0));
    library.windowing.step = usual;
    if (print(results.at(-1)) === print(results[0])) continue;
    const [actual, expected] = [[results.at(-1)].flat(), [results[0]].flat()];
    const at = [...expected, undefined].findIndex((item, i) => print(item) !== print(actual[i]));
    fail(`"${name}" differs at ${at}:\n${print(actual[at])}\n${print(expected[at])}`);
  }
  return results[0];
}

function nearJson(random: Random) {
  const text = samples.document(random);
  return random.chance(0.6) ? samples.mutate(random, text) : text;
}

function records(random: Random, format?: string) {
  const record = () => {
    const text = samples.document(random, 2, ["", "", " "]);
    return (format === "seq" ? "\x1e" : "") + (random.chance(0.15) ? samples.mutate(random, text) : text);
  };
  return random.list(random.int(0, 30), record).join(random.pick(["\n", "\n", "\r\n", "\n\n"]));
}

const native = target({
  generate: (random) => ({ text: nearJson(random).replace(/^\ufeff+/, "") }),
  async check({ text }, subjects, random) {
    let expected: string | undefined;
    try {
      expected = print(JSON.parse(text));
    } catch {}
    // Bytes with a NUL may be UTF-16, and may end in Ctrl-Z.
    const mayBeBytes = text.isWellFormed() && !text.includes("\0") && !text.endsWith("\x1a");
    const input = mayBeBytes && random.chance(0.5) ? Buffer.from(text) : text;
    const result = await agreed(subjects, random, text.length, (library, backend) =>
      outcome(() => library.parse(library.minify(input, { backend, invalidUnicode: "keep" }))),
    );
    equal(result.value, expected);
    for (const { library } of subjects.slice(1)) equal(outcome(() => library.parse(input)).value, expected);
  },
});

const decoding = target({
  generate: (random) => ({
    input: samples.form(random, nearJson(random)),
    options: samples.decodeOptions(random),
  }),
  async check({ input, options }, subjects, random) {
    const path = random.pick(["", "/0", "/a", "/1/a", "/0/a/0", "/7"]);
    const [decoded, checked, , pointed] = await agreed(subjects, random, input.length, (library, backend) => {
      const given = { ...options, backend };
      const coder = new library.JsonXS(given);
      const [first, second] = [0, 1].map(() => outcome(() => coder.decode(input)));
      deepStrictEqual(second, first);
      // Under allowTags every container is events, and this filter takes the scanner from the builder.
      const filterJsonObject = (object: Record<string, unknown>) => (
        library.parse('[{"é":"x"},1.5]'),
        options.filterJsonObject?.(object)
      );
      for (const more of first.code ? [] : [{ allowTags: true }, { filterJsonObject }]) {
        equal(outcome(() => library.fromJson(input, { ...given, ...more })).value, first.value);
      }
      return [
        first,
        library.validate(input, given).error?.code,
        outcome(() => Buffer.from(library.prettify(input, given)).toString()),
        outcome(() => library.pointer(input, path, given)),
        outcome(() => coder.decodePrefix(input)),
      ] as const;
    });
    equal(checked, decoded.code);
    equal(pointed.code, decoded.code);
    if (decoded.code !== undefined) return;
    const { fromJson, pointer } = subjects[0].library;
    equal(pointed.value, print(pointer([fromJson(input, options)], `/0${path}`, options)));
  },
});

/** Shapes are learned, so one coder decodes the input several times. */
const keys = target({
  generate(random) {
    const options = samples.keyOptions(random);
    const variants = random.list(random.int(1, 3), () => keyNames(random, random.pick([3, 3, 9, 140])));
    const count = random.pick([1, 3, 80]);
    const objects = random.list(count, () => keyedObject(random, random.pick(variants), options));
    const values = objects.map(({ value }) => value);
    const text = `[${objects.map((object) => object.text)}]`;
    return { text, options, expected: values.includes(undefined) ? "DUPLICATE_KEY" : print(values) };
  },
  check: ({ text, options, expected }, subjects, random) =>
    agreed(subjects, random, text.length, (library, backend) => {
      const coder = new library.JsonXS({ ...options, backend });
      return [text, Buffer.from(text), text, Buffer.from(text)].map((input) => {
        const result = outcome(() => coder.decode(input));
        equal(result.value ?? result.code, expected);
        return result;
      });
    }),
});

const streams = target({
  generate(random) {
    const format = random.pick(["values", "ndjson", "seq"] as const);
    const path = random.pick([undefined, undefined, "/*", "/*/a", "/a", "/1/*", ["/0", "/*/a", "/1/*"]]);
    const options = { ...samples.decodeOptions(random), format, path, withPath: random.chance(0.3) };
    return { input: samples.form(random, records(random, format)), options, recovers: random.chance(0.5) };
  },
  check: ({ input, options, recovers }, subjects, random) =>
    agreed(subjects, random, input.length, async (library, backend, isWhole) => {
      const seen: unknown[] = [];
      const note = (error: unknown) => {
        if (!isErrorNamed(error, "DecodeError")) throw error;
        seen.push(error.message);
      };
      const onError = recovers && options.format !== "values" ? note : undefined;
      const chunks = isWhole ? [input] : samples.chunked(random, input);
      try {
        for await (const value of library.decodeStream(chunks, { ...options, backend, onError }))
          seen.push(print(value));
      } catch (error) {
        note(error);
      }
      return seen;
    }),
});

const incremental = target({
  generate: (random) => ({
    input: samples.form(random, records(random)),
    options: samples.decodeOptions(random),
  }),
  check: ({ input, options }, subjects, random) =>
    agreed(subjects, random, input.length, (library, backend, isWhole) => {
      const coder = new library.JsonXS({ ...options, backend });
      const seen: unknown[] = [];
      const { code } = outcome(() => {
        for (const chunk of isWhole ? [input] : samples.chunked(random, input)) {
          for (let value = coder.incrParse(chunk); value !== undefined; value = coder.incrParse())
            seen.push(value);
        }
        seen.push(...coder.incrEnd());
      });
      return [print(seen), code];
    }),
});

const encoding = target({
  generate: (random) => ({ text: samples.document(random), options: samples.encodeOptions(random) }),
  async check({ text, options }, subjects, random) {
    const value = JSON.parse(JSON.stringify(JSON.parse(text)));
    const space = random.pick([undefined, 2, "\t", "é-"]);
    const encoded = await agreed(subjects, random, text.length, (library, backend) => {
      equal(library.stringify(value, null, space), JSON.stringify(value, null, space));
      return Buffer.from(library.toJson(value, { ...options, backend })).toString();
    });
    deepStrictEqual(JSON.parse(encoded), value);
  },
});

/** Runs of other scripts and integers of about 64 bits, which the writer takes in ways of their own. */
const writing = target({
  generate(random) {
    const characters = random.list(random.int(1, 6), () => random.pick(samples.SCRIPT_CHARACTERS));
    const text = random.list(random.int(0, 80), () => random.pick(characters)).join("");
    return { text, digits: random.list(random.int(1, 21), () => random.int(0, 9)).join("") };
  },
  async check({ text, digits }, subjects, random) {
    const integer = BigInt(random.pick(["", "-"]) + digits);
    const expected = `[${JSON.stringify(text)},${integer},${JSON.stringify(text)}]`;
    await agreed(subjects, random, text.length, (library, backend) =>
      equal(library.toJson([text, integer, text], { invalidUnicode: "keep", backend }), expected),
    );
  },
});

const expressions = target({
  generate(random) {
    const language = random.pick(Object.keys(samples.EXPRESSIONS) as (keyof typeof samples.EXPRESSIONS)[]);
    const expression = samples.mutate(
      random,
      random.pick(samples.EXPRESSIONS[language]),
      samples.EXPRESSION_NOISE,
    );
    return { language, expression, text: samples.document(random, 3) };
  },
  check({ language, expression, text }, [{ library }]) {
    try {
      const query: (data: unknown, expression: string) => unknown = library[language];
      query(text, expression);
      if (language !== "jmespath" && language !== "jsonpath") return;
      // The reader has a short way for plain objects, which those without a prototype do not take.
      const [plain, bare] = [Object.prototype, null].map((prototype) => {
        const value = JSON.parse(text, (_key, member) =>
          Object(member) === member && !Array.isArray(member)
            ? Object.setPrototypeOf(member, prototype)
            : member,
        );
        return typeof value === "string" ? value : JSON.stringify(query(value, expression));
      });
      equal(plain, bare);
    } catch (error) {
      if (!(error instanceof library.QueryError)) throw error;
    }
  },
});

const json5 = target({
  generate(random) {
    const text = json5Document(random);
    return { text: random.chance(0.5) ? samples.mutate(random, text, JSON5_NOISE).toWellFormed() : text };
  },
  async check({ text }, subjects, random) {
    const expected = peerValue(text);
    // A NUL near the start of bytes would pass for UTF-16.
    const input = random.chance(0.5) || text.includes("\0") ? text : Buffer.from(text);
    const [read] = await agreed(subjects, random, text.length, (library, backend) => {
      const options = { json5: true, invalidUnicode: "keep", backend } as const;
      const minified = outcome(() => Buffer.from(library.minify(input, options)).toString());
      equal(library.validate(input, options).valid, expected !== undefined);
      if (expected === undefined) return [outcome(() => library.parse(input, options)), minified];
      equal(JSON.stringify(JSON.parse(JSON.parse(minified.value!))), JSON.stringify(expected));
      const coder = new library.JsonXS(options);
      const values = samples.chunked(random, input).map((chunk) => coder.incrParse(chunk));
      equal(
        print([...values.filter((value) => value !== undefined), ...coder.incrEnd()]),
        print([library.fromJson(input, options)]),
      );
      return [outcome(() => library.parse(input, options)), minified];
    });
    equal(read.value, expected === undefined ? undefined : print(expected));
  },
});

export const TARGETS = {
  native,
  json5,
  decoding,
  keys,
  streams,
  incremental,
  encoding,
  writing,
  expressions,
  edits,
  schemas,
  patterns,
};
