// Reads `[{ schema, options, values }]` and prints what ajv makes of each value: `{ value }`, or `null` if it is
// invalid. It is a program of its own because ajv generates code, which the tests' processes forbid.
import { json } from "node:stream/consumers";
import Ajv from "ajv/dist/2020.js";

const made = new Map();

function ajvWith(options) {
  const key = JSON.stringify(options);
  const quick = { strict: false, meta: false, validateSchema: false, code: { optimize: false } };
  if (!made.has(key)) made.set(key, new Ajv({ ...options, ...quick }));
  return made.get(key);
}

const outputs = (await json(process.stdin)).map(({ schema, options, values }) => {
  const ajv = ajvWith(options);
  // ajv can replace a scalar only inside a parent.
  const validate = ajv.compile({ properties: { value: schema } });
  return values.map((value) => ({ value })).map((holder) => (validate(holder) ? holder : null));
});
console.log(JSON.stringify(outputs));
