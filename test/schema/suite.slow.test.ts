import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { fromJson, toJson } from "jsonxs";
import { JsonSchema } from "jsonxs/schema";
import { describeShared } from "../support/shared.js";

const DRAFTS = [
  ["draft4", 4, 618],
  ["draft6", 6, 839],
  ["draft7", 7, 927],
  ["draft2019-09", "2019-09", 1259],
  ["draft2020-12", "2020-12", 1299],
];
const exact = { allowBignum: true, invalidUnicode: "keep" };
const jsonFiles = (folder, recursive) =>
  readdirSync(folder, { recursive }).filter((name) => name.endsWith(".json"));
const readGroups = (folder) =>
  jsonFiles(folder, false).flatMap((file) =>
    fromJson(readFileSync(`${folder}/${file}`), exact).map((group) => ({ ...group, file })),
  );

describeShared("JSON Schema Test Suite", "suites/json-schema", (root) => {
  const schemas = Object.fromEntries(
    jsonFiles(`${root}/remotes`, true).map((name) => [
      `http://localhost:1234/${name}`,
      readFileSync(`${root}/remotes/${name}`),
    ]),
  );

  it.each(DRAFTS)("passes every required case of %s", (folder, draft, total) => {
    const wrong = [];
    let count = 0;
    for (const group of readGroups(`${root}/tests/${folder}`)) {
      const schema = new JsonSchema(group.schema, { draft, schemas });
      for (const { description, data, valid } of group.tests) {
        const text = toJson(data, exact);
        const first = schema.validate(typeof data === "string" ? text : data, exact);
        const all = schema.validate(text, { ...exact, greedy: true });
        const isRight =
          first.valid === valid &&
          all.valid === valid &&
          first.errors.length === (valid ? 0 : 1) &&
          first.errors[0]?.path === all.errors[0]?.path &&
          all.errors.every(({ line, column }) => line === 1 && column >= 1);
        if (!isRight) wrong.push(`${group.file}: ${group.description}: ${description}`);
        count++;
      }
    }
    expect(wrong).toEqual([]);
    expect(count).toBe(total);
  });

  it.each([
    ["draft4", 4, 219],
    ["draft6", 6, 325],
    ["draft7", 7, 676],
    ["draft2019-09", "2019-09", 757],
    ["draft2020-12", "2020-12", 764],
  ])("passes every optional format case of %s", (folder, draft, total) => {
    const cases = readGroups(`${root}/tests/${folder}/optional/format`).flatMap((group) => {
      const schema = new JsonSchema(group.schema, { draft, formats: true });
      return group.tests.map(({ description, data, valid }) => ({
        name: `${group.file}: ${description}`,
        isRight: schema.validate(toJson(data, exact), exact).valid === valid,
      }));
    });
    expect(cases.filter(({ isRight }) => !isRight).map(({ name }) => name)).toEqual([]);
    expect(cases).toHaveLength(total);
  });
});
