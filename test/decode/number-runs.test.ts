// From its fifth member on, an array of decimals is read by a loop of its own.
import { expect, it } from "vitest";
import { parse, stringify, validate } from "jsonxs";

const LEAD = "0.5,0.5,0.5,0.5,0.5";
const DIGITS = "90071992547409931234567890123456789";

it.each([",", ", ", " ,", ",  ", ",\n"])("reads decimals of each length, parted by %j", (separator) => {
  const numbers = ["0", "-0", "9", "-7", "12"].flatMap((whole) =>
    [...DIGITS].flatMap((_, length) =>
      [DIGITS, "9".repeat(35), "0".repeat(35)].map((digits) => `${whole}.${digits.slice(0, length + 1)}`),
    ),
  );
  const others = ["1", "-0", "1.5e-7", "1.5E3", "1e400", '"1.5,"', "null", "[1.5,2.5]", '{"a":1.5,"b":2}'];
  const text = `[${[...numbers, ...others.flatMap((other) => [LEAD, other]), ...numbers, ...numbers, ...numbers].join(separator)}]`;
  expect(parse(text)).toEqual(JSON.parse(text));
  expect(parse(Buffer.from(text))).toEqual(JSON.parse(text));
});

it.each(["1.", ".5", "-.5", "01.5", "+1.5", "--1.5", "1.5.5", "1.5/", "1.:5", ":.5", "1.5 5", "1.5é", ""])(
  "refuses %j among decimals",
  (bad) => {
    const text = `[${LEAD},${bad},${LEAD}]`;
    expect(() => parse(text)).toThrow(SyntaxError);
    expect(validate(text).valid).toBe(false);
  },
);

it("keeps the digits that a double would lose", () => {
  const text = `[${LEAD},0.${DIGITS},9.00719925474099,${LEAD}]`;
  expect(stringify(parse(text, { allowBignum: true }))).toBe(text);
});
