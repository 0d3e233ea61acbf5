// The short cut must accept nothing that the meta-schema refuses.
import { expect, test } from "vitest";
import { JsonSchema } from "jsonxs/schema";
import { META_SCHEMA_TEXTS } from "../../src/generated/meta-schemas.js";
import { hasCommonSyntax } from "../../src/schema/load/common-syntax.js";
import { META_SCHEMA_URIS } from "../../src/schema/load/drafts.js";

const keywords = new Set(
  [...META_SCHEMA_TEXTS.values()].flatMap((text) => Object.keys(JSON.parse(text).properties)),
).add("x-unknown");
const simple = [
  null,
  true,
  false,
  0,
  -0,
  1,
  -1,
  1.5,
  "",
  "string",
  "a#",
  "a#b",
  "##",
  "#\n",
  [],
  {},
  { type: 1 },
];
const values = [
  ...simple,
  ...simple.map((a) => ({ a })),
  ...simple.map((a) => [a]),
  ...simple.flatMap((a) => simple.map((b) => [a, structuredClone(b)])),
];

test.each(Object.entries(META_SCHEMA_URIS))(
  "every keyword with every kind of value, in draft %s",
  (version, uri) => {
    const metaSchema = new JsonSchema({ $ref: uri });
    const accepted = [...keywords]
      .flatMap((keyword) => values.map((value) => ({ [keyword]: value })))
      .filter((schema) => hasCommonSyntax(schema, Number(version)));
    expect(accepted.length).toBeGreaterThan(1000);
    expect(accepted.filter((schema) => !metaSchema.validate(schema).valid)).toEqual([]);
  },
);
