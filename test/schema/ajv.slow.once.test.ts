import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, it } from "vitest";
import { JsonSchema } from "jsonxs/schema";
import { sample } from "../support/property.js";
import { schemaOf, value } from "./support/generated.js";

const program = fileURLToPath(new URL("support/ajv-verdicts.js", import.meta.url));
const askAjv = (question) =>
  JSON.parse(
    execFileSync(process.execPath, [program], { input: JSON.stringify(question), encoding: "utf8" }),
  );

it.each([7, "2019-09", "2020-12"])("gives ajv's verdicts on generated schemas of draft %s", (draft) => {
  const values = fc.array(value, { minLength: 20, maxLength: 20 });
  const cases = sample(fc.record({ schema: schemaOf(draft), values }), 250);
  const verdicts = askAjv({ draft, cases });

  const wrong = cases.flatMap((drawn, index) => {
    const schema = new JsonSchema(drawn.schema, { draft });
    return drawn.values.flatMap((data, at) => {
      const text = JSON.stringify(data);
      const valid = verdicts[index][at];
      const results = [
        schema.validate(typeof data === "string" ? text : data),
        schema.validate(text, { greedy: true }),
      ];
      const agrees = results.every((result) => result.valid === valid && result.errors.length > 0 !== valid);
      return agrees ? [] : [`${JSON.stringify(drawn.schema)} on ${text}: ajv says ${valid}`];
    });
  });
  expect(wrong.sort((a, b) => a.length - b.length).slice(0, 3)).toEqual([]);

  const all = verdicts.flat();
  const shareValid = all.filter(Boolean).length / all.length;
  expect(shareValid).toBeGreaterThan(0.2);
  expect(shareValid).toBeLessThan(0.8);
});
