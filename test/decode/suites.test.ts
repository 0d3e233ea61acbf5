import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { DecodeError, fromJson, minify, parse, validate } from "jsonxs";
import { expect, it } from "vitest";
import { describeShared } from "../support/shared.js";
import { thrownBy } from "../support/errors.js";
import { expectSame, inSteps } from "./support.js";

const formsOf = (bytes) => (isUtf8(bytes) ? [bytes, bytes.toString()] : [bytes]);

/** For the files that the suite leaves to the parser: what `parse` and `fromJson` say. */
const CHOICES = [
  [/^i_number_|^i_structure_|utf16.E_no_BOM|UTF-16LE_with_BOM/, "accepted", "accepted"],
  [/UTF8_surrogate_U\+D800/, "INVALID_UNICODE", "INVALID_UNICODE"],
  [/surrogate/, "accepted", "INVALID_UNICODE"],
  [/overlong|utf-?8|latin_1|not_in_unicode_range/i, "INVALID_UNICODE", "INVALID_UNICODE"],
];

function verdict(decode, input) {
  try {
    decode(input);
    return "accepted";
  } catch (error) {
    return error.code;
  }
}

describeShared("JSONTestSuite", "suites/json-parsing/test_parsing/", (folder) => {
  const named = (prefix) => readdirSync(folder).filter((name) => name.startsWith(prefix));

  it("is whole", () =>
    expect(["y_", "n_", "i_"].map((prefix) => named(prefix).length)).toEqual([95, 186, 35]));

  it.each(named("y_"))("accepts %s", (name) => {
    const bytes = readFileSync(folder + name);
    const expected = JSON.parse(bytes.toString());
    for (const input of formsOf(bytes)) {
      expectSame(parse(input), expected);
      expectSame(
        inSteps(1, () => parse(input)),
        expected,
      );
      expectSame(JSON.parse(Buffer.from(minify(input)).toString()), expected);
      expect(validate(input).valid).toBe(true);
    }
  });

  it.each(named("n_"))("rejects %s", (name) => {
    for (const input of formsOf(readFileSync(folder + name))) {
      const error = thrownBy(() => parse(input));
      expect(error).toBeInstanceOf(DecodeError);
      expect(thrownBy(() => inSteps(1, () => parse(input))).message).toBe(error.message);
      expect(validate(input).valid).toBe(false);
    }
  });

  it.each(named("i_"))("keeps its choice on %s", (name) => {
    const bytes = readFileSync(folder + name);
    const [, ...choices] = CHOICES.find(([pattern]) => pattern.test(name));
    expect([verdict(parse, bytes), verdict(fromJson, bytes)]).toEqual(choices);
  });
});

describeShared("numbers", "suites/numbers/", (folder) => {
  const JSON_NUMBER = /^(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;

  it.each(readdirSync(folder).filter((name) => name.endsWith(".txt")))("rounds all of %s", (name) => {
    const lines = readFileSync(folder + name, "utf8")
      .trimEnd()
      .split("\n");
    const wrong = lines.filter((line) => {
      const text = line.slice(31);
      if (!JSON_NUMBER.test(text)) return validate(text).valid;
      const value = Buffer.from(line.slice(14, 30), "hex").readDoubleBE();
      const [inside, negative] = parse(Buffer.from(`[${text},-${text},null]`));
      return !Object.is(parse(text), value) || !Object.is(inside, value) || !Object.is(negative, -value);
    });
    expect(wrong).toEqual([]);
  });
});

describeShared("corpus", "corpus/", (folder) => {
  it.each(readdirSync(folder).filter((name) => name.endsWith(".json")))(
    "%s is as JSON.parse has it",
    (name) => {
      const bytes = readFileSync(folder + name);
      const expected = JSON.parse(bytes.toString());
      for (const input of formsOf(bytes)) expectSame(parse(input), expected);
      expectSame(
        inSteps(1021, () => parse(bytes)),
        expected,
      );
    },
  );
});
