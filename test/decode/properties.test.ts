import fc from "fast-check";
import { DecodeError, parse } from "jsonxs";
import { expect, it } from "vitest";
import { check } from "../support/property.js";
import { thrownBy } from "../support/errors.js";
import { formsOf, json, mutated, steps } from "./spellings.js";
import { expectSame, inSteps } from "./support.js";

it("gives JSON.parse's value, wherever windows end", () => {
  check(
    fc.property(json, steps, (text, step) => {
      for (const input of formsOf(text))
        expectSame(
          inSteps(step, () => parse(input)),
          JSON.parse(text),
        );
    }),
    1500,
  );
});

it("gives the same from hot shapes", () => {
  check(
    fc.property(json, (item) => {
      const text = `[${Array(140).fill(item)}]`;
      expectSame(parse(text), JSON.parse(text));
    }),
  );
});

it("accepts just the mutated text that JSON.parse accepts", () => {
  check(
    fc.property(mutated, steps, (text, step) => {
      fc.pre(!text.startsWith("\ufeff"));
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {}
      for (const input of formsOf(text)) {
        const decode = () => inSteps(step, () => parse(input));
        if (expected === undefined) expect(thrownBy(decode)).toBeInstanceOf(DecodeError);
        else expectSame(decode(), expected);
      }
    }),
    3000,
  );
});

it("calls a reviver as JSON.parse does", () => {
  function trace(decode, text) {
    const calls = [];
    const value = decode(text, function (name, item, context) {
      calls.push([name, JSON.stringify(item), Object.keys(this).length, context?.source]);
      if (name === "a") this.b = [calls.length];
      return name === "7" || item === true ? undefined : typeof item === "number" ? [item] : item;
    });
    return [calls, value];
  }
  check(fc.property(json, (text) => void expect(trace(parse, text)).toEqual(trace(JSON.parse, text))));
});
