// The assertions that an example's `// =>` and `// throws` comments become.
import { inspect, isDeepStrictEqual } from "node:util";

const reached = new Set();
const show = (value) => inspect(value, { depth: 10 });

// Not an exception, which a `catch` in the example could swallow.
function fail(line, message) {
  console.error(`line ${line}: ${message}`);
  process.exitCode = 1;
}

export function expectLines(lines) {
  process.on("exit", () => {
    for (const line of lines) if (!reached.has(line)) fail(line, "never reached");
  });
}

export function equal(line, actual, expected) {
  reached.add(line);
  if (!isDeepStrictEqual(actual, expected)) fail(line, `expected ${show(expected)}, found ${show(actual)}`);
}

export function threw(line, error, code) {
  reached.add(line);
  if (error?.code === code || error?.name === code) return;
  fail(line, `expected ${code}, found ${error === undefined ? "no error" : show(error)}`);
}
