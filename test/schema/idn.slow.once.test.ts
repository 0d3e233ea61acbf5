// The packed tables and our own rules, against the library whose tables they are made from.
import fc from "fast-check";
import idn from "idn-hostname";
import { expect, test } from "vitest";
import { mapCharacter } from "../../src/schema/formats/idn-characters.js";
import { isIdnHostname } from "../../src/schema/formats/idn.js";

/** The library refuses by throwing, and most of the time would go into stack traces. */
function attempt(work) {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } catch {
    return undefined;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The format, unlike the library, allows no dot at the end. */
const expected = (name) =>
  !/[.\u3002\uff0e\uff61]$/.test(name) && attempt(() => idn.isIdnHostname(name)) === true;

test("every code point is mapped, and judged in each kind of company, as the library does it", () => {
  const differing = [];
  for (let point = 0; point <= 0x10ffff; point++) {
    const one = String.fromCodePoint(point);
    const mapped = mapCharacter(one);
    if (mapped !== attempt(() => idn.uts46map(one))) differing.push(one);
    if (mapped === undefined) continue;
    // Between them these tell apart every direction and joining type, and a virama.
    const names = [one, `a${one}`, `\u05d0${one}`, `\u05d0${one}1`, `a${one}.\u05d0`, `1.a${one}`];
    names.push(`\u1820${one}\u200c\u1820`, `\u0628${one}\u200c\u0628`, `\u0628\u200c${one}`, `a${one}\u200d`);
    for (const name of names) if (isIdnHostname(name) !== expected(name)) differing.push(name);
  }
  expect(differing).toEqual([]);
}, 300_000);

test("names made of the characters that have rules get the library's verdict", () => {
  const piece = fc.constantFrom(
    ..."alL1-._@ \u00df\u03c2\u00b7\u0375\u03b1\u05d0\u05f3\u30fb\u3042\u4e00\u0660\u06f0\u0628\u0627\u064e",
    ..."\u200c\u200d\u0915\u094d\u0301\u00ad\u1100\u1161\u3002\uff58\u2135\u2488\ua872\u{20000}\ud800",
    "--",
    "xn--",
    "a".repeat(30),
    `${"a".repeat(61)}.`.repeat(4),
  );
  const plain = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(""));
  const encoded = fc
    .tuple(fc.constantFrom("xn--", "XN--", "\uff58n--"), plain)
    .map(([prefix, text]) => prefix + idn.punycode.encode(text));
  const name = fc
    .array(fc.oneof(plain, encoded), { minLength: 1, maxLength: 2 })
    .map((labels) => labels.join("."));
  const names = fc.sample(name, { seed: 1, numRuns: 100_000 });
  expect(names.filter((one) => isIdnHostname(one) !== expected(one))).toEqual([]);
  expect(names.filter(isIdnHostname).length).toBeGreaterThan(3000);
}, 60_000);
