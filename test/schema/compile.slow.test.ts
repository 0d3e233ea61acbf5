import fc from "fast-check";
import { expect, it } from "vitest";
import { JsonSchema, SchemaError } from "jsonxs/schema";
import { check } from "../support/property.js";

it("gives a verdict or a SchemaError for any schema", () => {
  const keyword = fc.constantFrom(
    ...`type $ref $id id $defs definitions items prefixItems additionalItems allOf oneOf not if then enum const
      required properties patternProperties dependencies dependentRequired contains minContains multipleOf maximum
      exclusiveMaximum pattern format $anchor $dynamicRef $dynamicAnchor $recursiveRef unevaluatedItems $schema`.split(
      /\s+/,
    ),
  );
  const leaf = fc.constantFrom(
    true,
    false,
    null,
    0,
    2,
    "a",
    "#",
    "#a",
    "#/$defs/not",
    "#/items",
    "array",
    {},
    [],
  );
  const { schema } = fc.letrec((tie) => ({
    schema: fc.dictionary(keyword, tie("value"), { maxKeys: 2 }),
    value: fc.oneof({ maxDepth: 3 }, leaf, tie("schema"), fc.array(tie("value"), { maxLength: 2 })),
  }));
  const draft = fc.constantFrom(4, 6, 7, "2019-09", "2020-12");
  check(
    fc.property(schema, draft, fc.json({ maxDepth: 2 }), (schema, draft, text) => {
      try {
        const { valid, errors } = new JsonSchema(schema, { draft }).validate(text, { greedy: true });
        expect(valid).toBe(errors.length === 0);
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    }),
    3000,
  );
});
