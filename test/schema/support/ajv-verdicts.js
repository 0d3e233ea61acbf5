// Reads `{ draft, cases: [{ schema, values }] }` and prints ajv's verdicts. It is a program of its own because
// ajv generates code, which the tests' processes forbid.
import { json } from "node:stream/consumers";

const MODULES = { 7: "ajv", "2019-09": "ajv/dist/2019.js", "2020-12": "ajv/dist/2020.js" };

const { draft, cases } = await json(process.stdin);
const { default: Ajv } = await import(MODULES[draft]);
// Each validator runs only a few times, so optimizing its code costs more than it saves.
const ajv = new Ajv({
  strict: false,
  ownProperties: true,
  allErrors: true,
  validateSchema: false,
  code: { optimize: false },
});
const verdicts = cases.map(({ schema, values }) => {
  const validate = ajv.compile(schema);
  return values.map((value) => validate(value));
});
console.log(JSON.stringify(verdicts));
