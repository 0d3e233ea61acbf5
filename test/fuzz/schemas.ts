// Generated schemas against ajv, and patterns in older syntax against the engine's own reading of them.
import { deepStrictEqual, equal } from "node:assert/strict";
import { Ajv } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { schemaOf, value } from "../schema/support/generated.js";
import type { JsonSchema } from "./subject.ts";
import { type Random, target } from "./target.ts";

const PEER_OPTIONS = { strict: false, ownProperties: true, allErrors: true, validateSchema: false };
const DRAFTS = (
  [
    [7, Ajv],
    ["2019-09", Ajv2019],
    ["2020-12", Ajv2020],
  ] as const
).map(([draft, Peer]) => ({ draft, Peer, arbitrary: schemaOf(draft) }));

const draw = (random: Random, arbitrary: fc.Arbitrary<unknown>, numRuns: number) =>
  fc.sample(arbitrary, { seed: random.int(0, 2 ** 30), numRuns });
const withoutPlaces = (errors: ReturnType<JsonSchema["validate"]>["errors"]) =>
  errors.map(({ path, schemaPath, message }) => [path, schemaPath, message]);

/** `undefined` where ajv has no verdict: for a few schemas, its own code uses a variable that it never declared or set. */
function verdictOf(peer: (data: unknown) => unknown, data: unknown): unknown {
  try {
    return peer(data);
  } catch (error) {
    if (error instanceof ReferenceError || error instanceof TypeError) return undefined;
    throw error;
  }
}

export const schemas = target({
  generate(random) {
    const { draft, arbitrary } = random.pick(DRAFTS);
    const texts = draw(random, value, 12).map((data) => JSON.stringify(data, null, random.pick([0, 1])));
    return { draft, schema: JSON.stringify(draw(random, arbitrary, 1)[0]), texts };
  },
  check({ draft, schema, texts }, subjects, random) {
    const { Peer } = DRAFTS.find((entry) => entry.draft === draft)!;
    const peer = new Peer({ ...PEER_OPTIONS, meta: false }).compile(JSON.parse(schema));
    const compiled = subjects.map(({ library }) => new library.JsonSchema(schema, { draft }));
    for (const text of texts) {
      const data = JSON.parse(text);
      const [first, ...others] = subjects.map(({ backend }, at) =>
        compiled[at].validate(random.chance(0.5) ? text : Buffer.from(text), { backend, greedy: true }),
      );
      const verdict = verdictOf(peer, data);
      if (verdict !== undefined) equal(first.valid, verdict, text);
      equal(first.errors.length === 0, first.valid, text);
      for (const other of others) deepStrictEqual(other, first);
      equal(compiled[0].validate(text).errors.length, first.valid ? 0 : 1, text);
      if (typeof data === "string") continue;
      const { errors } = compiled[0].validate(data, { greedy: true });
      deepStrictEqual(withoutPlaces(errors), withoutPlaces(first.errors));
    }
  },
});

const PATTERN_PIECES =
  String.raw`a z _ é 1 , - - . ^ $ * ? | [ [ [^ ] ] { } {1} {1,2} ( ) (?: (?= (?<n> \k<n> \k \1 \0
  \w \d \S \b \B \_ \- \, \: \é \a \] \[ \{ \\ \^ \x \x61 \u0061 \c \cA`.split(/\s+/);
const CHARACTERS = [..."azkx_é1,-.:^[]{}\\ "];

/** With no `\p` in the pattern and no surrogate in the text, Unicode mode must change nothing. */
export const patterns = target({
  generate: (random) => ({
    pattern: random.list(random.int(1, 9), () => random.pick(PATTERN_PIECES)).join(""),
    texts: random.list(60, () => random.list(random.int(0, 4), () => random.pick(CHARACTERS)).join("")),
  }),
  check({ pattern, texts }, [{ library }]) {
    let peer;
    try {
      peer = new RegExp(pattern);
    } catch {
      return;
    }
    const schema = new library.JsonSchema({ pattern });
    for (const text of texts) equal(schema.validate(JSON.stringify(text)).valid, peer.test(text), text);
  },
});
