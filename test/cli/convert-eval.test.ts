import { expect, it } from "vitest";
import { jsonxs, printed } from "../support/command.js";

it.each([
  ["_ = [!_.a, typeof _.b, _.b === 1.5]", '{"a":0.0,"b":1.50}', '[true,"number",true]'],
  ["_.b++", '{"a":1.0,"b":1.50,"c":[1e400,-0,1E2]}', '{"a":1.0,"b":2.5,"c":[1e400,-0,1E2]}'],
  ["_.b = 1.5; _.c = 1", '{"a":1.50,"b":2,"d":1.0}', '{"a":1.50,"b":1.5,"d":1.0,"c":1}'],
  ["_.id += 2n", '{"id":9007199254740993}', '{"id":9007199254740995}'],
  ["_.sort()", "[3.0,1.50,2]", "[1.50,2,3.0]"],
  ["_ = { x: 1, ..._ }", '{"a":1.0,"b":1.00}', '{"x":1,"a":1.0,"b":1.00}'],
  ["_ = _.filter((r) => r.n).map(({ n }) => ({ n }))", '[{"n":0.0},{"n":2.0}]', '[{"n":2.0}]'],
  ["_ = _.a", '{"a":0.10000000000000000001}', "0.10000000000000000001"],
  ["_ = { count: _.length }", "[2.0,5]", '{"count":2}'],
  ["_ = new Map([['k', new Set(_)]])", '[{"n":1.0}]', '{"k":[{"n":1.0}]}'],
  ["$_ = $_.a; _.n++; $_.m = _.n", '{"a":{"n":1}}', '{"n":2,"m":2}'],
  [
    "_ = [_.a, _.b, _.c, _.c]",
    '{"a":1e400,"b":1e-400,"c":1.00000000000000000001}',
    "[1e400,1e-400,1.00000000000000000001,1.00000000000000000001]",
  ],
  [
    "_ = [typeof _.a, _.a, _.a]",
    '{"a":0.10000000000000001}',
    '["number",0.10000000000000001,0.10000000000000001]',
  ],
  ["_ = [...new Set(_)]", "[1e400,1e400,2e400]", "[1e400,2e400]"],
  ["_ = _.map((n) => n.text ?? n)", "[1.50,1.5,1.0]", '["1.50",1.5,"1.0"]'],
  ["_.text = _.n.text", '{"n":1.50,"text":""}', '{"n":1.50,"text":"1.50"}'],
  ["_ = _.text", "1.50", '"1.50"'],
  ["_ = _.filter((r) => r.n === 1).map((r) => r.text)", '[{"n":1.0,"text":"a"}]', '["a"]'],
  ["_.a = 2", '{"__proto__":1.0}', '{"__proto__":1.0,"a":2}'],
])("-e %j on %s", async (code, input, output) => {
  expect(await jsonxs(["-t", "json", "-e", code], input)).toEqual(printed(output));
});

const LONG = "0.10000000000000000001";

it.each([
  ["_ = { x: _.a, y: _.b }", `{"x":${LONG},"y":0.1}`],
  ["[_.a, _.b] = [_.b, _.a]", `{"a":0.1,"b":${LONG}}`],
  ["_ = [_.a.text, `${_.a}`, _.a]", `["${LONG}","${LONG}",${LONG}]`],
  ["_ = [_.a * 2, _.a + 1, _.a > 0, _.a.toFixed(2)]", '[0.2,1.1,true,"0.10"]'],
  ["_.a = Math.round(_.a * 10) / 10", '{"a":0.1,"b":0.1}'],
  ["_ = structuredClone(_)", `{"a":${LONG},"b":0.1}`],
  ["_ = JSON.parse(JSON.stringify(_))", `{"a":${LONG},"b":0.1}`],
  ["const { a } = _; _ = { toJSON: () => [a] }", `[${LONG}]`],
  ["_ = [typeof _.b, _.a]", `["number",${LONG}]`],
])("-e %j on a long decimal beside its double", async (code, output) => {
  expect(await jsonxs(["-t", "json", "-e", code], `{"a":${LONG},"b":0.1}`)).toEqual(printed(output));
});

it("reports a cycle that the code makes", async () => {
  expect((await jsonxs(["-e", "_.a = _"], "{}")).stderr).toMatch(/found a cycle.* at \/a/);
});

it.each([
  ["_ = { x: 0.1, y: typeof 1 }", '{"x":0.1,"y":"number"}'],
  ["if (!Number.isInteger(_.a)) _.a = Math.round(_.a * 10) / 10", '{"a":0.1}'],
  ["JSON.stringify(_); _.y = 0.1", `{"a":${LONG},"y":0.1}`],
  ["_ = JSON.parse(JSON.stringify(_)); _.y = +_.a.toFixed(1)", `{"a":${LONG},"y":0.1}`],
])("-e %j gives a computed number no digits of a long decimal", async (code, output) => {
  expect(await jsonxs(["-t", "json", "-e", code], `{"a":${LONG}}`)).toEqual(printed(output));
});
