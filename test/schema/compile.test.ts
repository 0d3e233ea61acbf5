import { describe, expect, it } from "vitest";
import { JsonSchema, SchemaError } from "jsonxs/schema";
import { thrownBy } from "../support/errors.js";

const isValid = (schema, data, options) => new JsonSchema(schema, options).validate(data).valid;
const faultOf = (schema, options) => thrownBy(() => new JsonSchema(schema, options), SchemaError);
const DRAFT_4 = "http://json-schema.org/draft-04/schema#";

describe("making a schema", () => {
  it("takes a value, text or bytes", () => {
    const text = '{"type":"array"}';
    for (const schema of [JSON.parse(text), text, Buffer.from(text), new TextEncoder().encode(text).buffer]) {
      expect([isValid(schema, []), isValid(schema, {})]).toEqual([true, false]);
    }
  });

  it("neither changes the caller's schemas nor follows their later changes", () => {
    const other = { enum: [1] };
    const schema = new JsonSchema({ $ref: "other" }, { schemas: { other } });
    expect(other).toEqual({ enum: [1] });
    other.enum.push(2);
    expect(schema.validate(2).valid).toBe(false);
  });

  it("takes the draft from $schema, else the option, else 2020-12", () => {
    expect(isValid({ $schema: DRAFT_4, const: 1 }, 2, { draft: 7 })).toBe(true);
    for (const draft of [4, "4", "draft4", "draft-04", DRAFT_4])
      expect(isValid({ const: 1 }, 2, { draft })).toBe(true);
    expect(isValid({ prefixItems: [false] }, [1], { draft: "2019-09" })).toBe(true);
    expect(isValid({ prefixItems: [false] }, [1])).toBe(false);
  });

  it("refuses an unknown $schema unless a draft is named", () => {
    const schema = { $schema: "http://json-schema.org/draft-03/schema#", type: "null" };
    expect(faultOf(schema).message).toMatch(/unknown \$schema/);
    expect(isValid(schema, 1, { draft: 4 })).toBe(false);
  });

  it("reads an embedded schema by its own draft", () => {
    const old = { $schema: DRAFT_4, id: "urn:old", maximum: 1, exclusiveMaximum: true };
    expect(isValid({ $ref: "urn:old", $defs: { old } }, 1)).toBe(false);
  });

  it("asserts formats only on request", () => {
    expect(isValid({ format: "date" }, '"x"')).toBe(true);
    for (const format of ["date", "email", "uri", "ipv4", "uuid", "hostname"]) {
      for (const text of ['"x y"', '""']) expect(isValid({ format }, text, { formats: true })).toBe(false);
    }
    expect(isValid({ format: "date" }, '"2024-02-29"', { formats: true })).toBe(true);
    expect(isValid({ format: "constructor" }, '"x"', { formats: true })).toBe(true);
  });

  it.each([
    [String.raw`^[\p{L}\_]+$`, "Zoë_", "p{L}"],
    [String.raw`^\p{Lu}\-\@\ \é\😀$`, "É-@ é😀", "p{Lu}-@ é😀"],
    [String.raw`^[\p{L}+\-9\:]+$`, "ë+-9:", "5"],
    [String.raw`^[\p{L}-_.]+$`, "ë-_.", "^"],
    [String.raw`^[\w-.]\p{L}$`, "-ë", ",ë"],
    [String.raw`^{\p{L}{2}}]$`, "{ëë}]", "{ë}]"],
    [String.raw`^\p{L}{1\,2}$`, "ë{1,2}", "ë"],
    [String.raw`^\\_\_\P{L}$`, "\\__1", "__1"],
    [String.raw`^[\u{1F600}-\u{1F64F}\_]$`, "😀", "u"],
    [String.raw`^(?<a>.)\_\k<a>$`, "😀_😀", "😀_a"],
    [String.raw`^(?:\_|[\ud800-\udbff][\udc00-\udfff])+$`, "_😀", "a"],
    [String.raw`^\101(?=b)?\_$`, "A_", "101_"],
  ])("reads the pattern %s, which Unicode mode refuses", (pattern, good, bad) => {
    expect([good, bad].map((text) => isValid({ pattern }, JSON.stringify(text)))).toEqual([true, false]);
    const names = { patternProperties: { [pattern]: true }, additionalProperties: false };
    expect([good, bad].map((name) => isValid(names, { [name]: 1 }))).toEqual([true, false]);
  });

  it.each(["^\\p{Alnum}+$", "[\\P{IsLatin}\\_]", "\\pL", "\\p{L}\\01", "\\u{41}\\01"])(
    "refuses the pattern %s, which means something else without Unicode mode",
    (pattern) => {
      expect(() => new JsonSchema({ pattern })).toThrow(/Invalid regular expression/);
    },
  );

  it("keeps Unicode mode for the patterns beside one that refuses it", () => {
    const schema = { patternProperties: { "^\\p{L}+$": { type: "string" }, "^x\\_y$": { type: "null" } } };
    expect([{ é: 1 }, { x_y: 1 }, { é: "" }].map((data) => isValid(schema, data))).toEqual([
      false,
      false,
      true,
    ]);
  });

  it("reads OpenAPI 3.0, in which nullable widens only the type beside it", () => {
    const options = { draft: "openapi-3.0", strict: true };
    const nullable = { type: "integer", nullable: true, format: "int64", example: 1, "x-note": "" };
    expect([null, 1, 1.5].map((data) => isValid(nullable, data, options))).toEqual([true, true, false]);
    expect(isValid({ ...nullable, enum: [1] }, null, options)).toBe(false);
    expect(isValid({ nullable: true, allOf: [{ type: "integer" }] }, null, options)).toBe(false);
    expect(isValid({ maximum: 1, exclusiveMaximum: true }, 1, options)).toBe(false);
    expect(isValid(nullable, null, { draft: 4 })).toBe(false);
    expect(faultOf({ nullable: "yes" }, options).message).toMatch(/expected a boolean, at \/nullable/);
  });

  it.each([{ draft: 5 }, { strict: "yes" }, { greedy: true }, { schemas: null }, null])(
    "refuses the options %j",
    (options) => {
      expect(() => new JsonSchema({}, options)).toThrow(TypeError);
    },
  );
});

describe("references", () => {
  it("validates against a part", () => {
    const schema = { type: "string", definitions: { x: { $ref: "#/definitions/y" }, y: { type: "null" } } };
    expect(isValid(schema, null, { reference: "#/definitions/x" })).toBe(true);
    expect(isValid(schema, '"a"', { reference: "#/definitions/x" })).toBe(false);
    expect(isValid({ components: { x: { minimum: 2 } } }, 1, { reference: "#/components/x" })).toBe(false);
    expect(faultOf(schema, { reference: "#/definitions/z" }).code).toBe("UNRESOLVED_REFERENCE");
  });

  it("resolves relative names from where each schema is", () => {
    const schemas = new Map([
      ["./sub/a.json", '{"$ref":"../../b.json#/$defs/n"}'],
      ["../b.json", Buffer.from('{"$defs":{"n":{"type":"null"}}}')],
    ]);
    expect([null, 1].map((data) => isValid({ $ref: "sub/a.json" }, data, { schemas }))).toEqual([
      true,
      false,
    ]);
  });

  it("finds a schema by its $id too", () => {
    expect(isValid({ $ref: "urn:x" }, 1, { schemas: { file: { $id: "urn:x", type: "null" } } })).toBe(false);
  });

  it.each([
    [{ $ref: "sub/a.json#/x" }, "sub/a.json"],
    [{ $id: "https://example.com/a/b.json", items: { $ref: "../c.json" } }, "https://example.com/c.json"],
    [{ $defs: { unused: { $ref: "constructor" } } }, "constructor"],
    [{ $ref: "#/$defs/absent" }, undefined],
    [{ $ref: "#/constructor" }, undefined],
    [{ $ref: "#anchor" }, undefined],
  ])("names the schema that %j lacks", (schema, uri) => {
    expect(faultOf(schema)).toMatchObject({ code: "UNRESOLVED_REFERENCE", uri });
  });

  it("follows a long chain", () => {
    const $defs = Object.fromEntries(
      Array.from({ length: 5000 }, (_, i) => [i, { items: { $ref: `#/$defs/${(i + 1) % 5000}` } }]),
    );
    expect(isValid({ $ref: "#/$defs/0", $defs }, [[1]])).toBe(true);
  });
});

describe("broken schemas", () => {
  const cyclic = {};
  cyclic.not = cyclic;

  it.each([
    ["{", /invalid schema/],
    [5, /found 5/],
    [null, /found null/],
    [undefined, /found null/],
    [[], /found an array/],
    [cyclic, /invalid schema/],
    ['{"not":'.repeat(10_000) + "{}" + "}".repeat(10_000), /invalid schema/],
    [{ type: "strnig" }, /at \/type/],
    [{ properties: { a: { minLength: -1 } } }, /at least 0, found -1, at \/properties\/a\/minLength/],
    [{ required: "a" }, /at \/required/],
    [{ pattern: "(" }, /regular expression.*at \/pattern/],
    [{ $ref: "#/x", x: { allOf: 1 } }, /at \/x\/allOf/],
    [{ $ref: "#/title", title: "a" }, /at \/title/],
    [{ $ref: "#" }, /lead back/],
    [{ $defs: { a: { anyOf: [{ $ref: "#/$defs/b" }] }, b: { not: { $ref: "#/$defs/a" } } } }, /lead back/],
  ])("refuses case %#", (schema, message) => {
    expect(faultOf(schema)).toMatchObject({
      code: "INVALID_SCHEMA",
      message: expect.stringMatching(message),
    });
  });

  it("names the schema and the line", () => {
    const fault = faultOf({ $ref: "a.json" }, { schemas: { "a.json": '{\n"minimum": "1"}' } });
    expect(fault.message).toBe(
      'invalid schema "a.json": expected a number, found "1", at /minimum (line 2, column 12)',
    );
  });

  it("refuses unknown keywords and formats only when strict", () => {
    for (const inner of [{ requried: [] }, { format: "colour" }]) {
      expect(isValid({ items: inner }, [])).toBe(true);
      expect(faultOf({ items: inner }, { strict: true }).message).toMatch(
        /unknown (keyword|format) .* at \/items\//,
      );
    }
    const fine = { title: "", $comment: "", examples: [{ x: 1 }], properties: { x: { format: "uri" } } };
    expect(isValid(fine, {}, { strict: true })).toBe(true);
    expect(isValid({ $ref: DRAFT_4 }, {}, { strict: true })).toBe(true);
  });

  it("is strict with the schema that reference names and those it uses, not with the document around", () => {
    const $defs = {
      good: { type: "string" },
      typo: { tpye: "string" },
      uses: { items: { $ref: "#/$defs/typo" } },
      holds: { $defs: { unused: { tpye: "string" } } },
    };
    const document = { info: {}, $defs };
    const at = (name) => ({ strict: true, reference: `#/$defs/${name}` });
    expect(isValid(document, 1, at("good"))).toBe(false);
    for (const name of ["typo", "uses", "holds"])
      expect(faultOf(document, at(name)).message).toMatch(/"tpye"/);
    expect(faultOf(document, { strict: true, reference: "#" }).message).toMatch(/"info"/);
  });

  it.each([
    ["3.0.3", "openapi-3.0"],
    ["3.1.0", undefined],
  ])("knows the notes of OpenAPI %s when strict", (openapi, draft) => {
    const schemas = { Id: { type: "integer", format: "int64", example: 1, "x-note": "" }, Typo: { tpye: 1 } };
    const document = { openapi, info: {}, paths: {}, components: { schemas } };
    const at = (name) => ({ strict: true, draft, reference: `#/components/schemas/${name}` });
    expect([1, 1.5].map((data) => isValid(document, data, at("Id")))).toEqual([true, false]);
    expect(faultOf(document, at("Typo")).message).toMatch(/"tpye"/);
  });
});

it.each(["kinds", "test", "collect"])("gives the same verdicts with %s on Object.prototype", (name) => {
  const schema = { not: { type: "array", minItems: 1, unevaluatedItems: true } };
  let verdicts;
  Object.prototype[name] = 1;
  try {
    verdicts = [[1], []].map((value) => new JsonSchema(schema).validate(value).valid);
  } finally {
    delete Object.prototype[name];
  }
  expect(verdicts).toEqual([false, true]);
});

it("keeps its verdict when a getter changes the data before the errors are gathered", () => {
  const schema = new JsonSchema({ properties: { a: { type: "number" } } });
  let reads = 0;
  const value = {
    get a() {
      return reads++ === 0 ? "x" : 1;
    },
  };
  expect(schema["~standard"].validate(value).issues).toHaveLength(1);
});
