// From its eighth member on, an array of decimals or of integers is read by a loop of its own.
import { expect, it } from "vitest";
import { parse, stringify, validate } from "jsonxs";
import { expectNative } from "./records.js";

const LEAD = Array(9).fill("0.5").join();
const DIGITS = "90071992547409931234567890123456789";

it.each([",", ", ", " ,", ",  ", ",\n"])("reads decimals of each length, parted by %j", (separator) => {
  const numbers = ["0", "-0", "9", "-7", "12"].flatMap((whole) =>
    [...DIGITS].flatMap((_, length) =>
      [DIGITS, "9".repeat(35), "0".repeat(35)].map((digits) => `${whole}.${digits.slice(0, length + 1)}`),
    ),
  );
  const others = ["1", "-0", "1.5e-7", "1.5E3", "1e400", '"1.5,"', "null", "[1.5,2.5]", '{"a":1.5,"b":2}'];
  const text = `[${[...numbers, ...others.map((other) => `[${[LEAD, other, LEAD].join(separator)}]`), ...numbers, ...numbers, ...numbers].join(separator)}]`;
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

it.each([",", ", ", " ,", ",  ", ",\n"])("reads integers of each length, parted by %j", (separator) => {
  const numbers = [...DIGITS].flatMap((_, length) =>
    [DIGITS, "9".repeat(35), "1".padEnd(35, "0")].map((digits) => digits.slice(0, length + 1)),
  );
  const others = ["0", "-0", "1.5", "1e3", "268435456", '"1,2,"', "null", "[1,2,3,4,5,6,7]", '{"a":1,"b":2}'];
  const members = [...numbers, ...numbers.map((number) => `-${number}`), ...others];
  const list = members.map(
    (member, i) => `[${[...Array(8 + (i % 20)).fill(i), member, 1, 2].join(separator)}]`,
  );
  // The longer text is cut by windows.
  for (const text of [`[${list}]`, `[${Array(8).fill(list)}]`]) expectNative(text);
});

it.each(["01", "-01", "-", "--1", "+1", "- 1", "1 1", "1-", "1:", "/1", "1é", "1]", " ", ""])(
  "refuses %j among integers",
  (bad) => expect(() => parse(Buffer.from(`[1,2,3,4,5,6,7,8,9,${bad},8,9]`))).toThrow(SyntaxError),
);

it("keeps the digits that a double would lose", () => {
  const text = `[${LEAD},0.${DIGITS},9.00719925474099,${LEAD}]`;
  expect(stringify(parse(text, { allowBignum: true }))).toBe(text);
});
