import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { JsonSchema } from "jsonxs/schema";
import { describeShared } from "../support/shared.js";

const NAMES = ["babelrc", "dependabot-2.0", "github-workflow", "prettierrc", "tsconfig"];

describeShared("SchemaStore", "suites/schemastore", (root) => {
  const filesOf = (name, kind) => {
    const folder = `${root}/${name}/${kind}`;
    return existsSync(folder) ? readdirSync(folder).map((file) => `${folder}/${file}`) : [];
  };

  it("has all its files", () => {
    expect(NAMES.flatMap((name) => filesOf(name, "valid"))).toHaveLength(55);
    expect(NAMES.flatMap((name) => filesOf(name, "invalid"))).toHaveLength(99);
  });

  it.each(NAMES)("accepts and refuses the files of %s", (name) => {
    const schema = new JsonSchema(readFileSync(`${root}/${name}/schema.json`), { formats: true });
    for (const file of filesOf(name, "valid"))
      expect(schema.validate(readFileSync(file)), file).toEqual({ valid: true, errors: [] });
    for (const file of filesOf(name, "invalid")) {
      const { valid, errors } = schema.validate(readFileSync(file), { greedy: true });
      expect(valid, file).toBe(false);
      expect(errors.length, file).toBeGreaterThan(0);
      for (const { line } of errors) expect(line, file).toBeGreaterThan(0);
    }
  });
});
