// `const` and `enum`.
import { encodeText } from "../../encode/index.js";
import { numberKey, type Numeric } from "../../values/exact-arithmetic.js";
import { isContainer } from "../../values/kinds.js";
import { printable } from "../../values/printable.js";
import { assertion } from "../explain/explain.js";
import { mismatch } from "../explain/failure.js";
import { bitOf, equals, EXACT, KindBit } from "../check/model.js";
import type { SchemaNode, Rule, Test } from "../check/node.js";

/** Up to this many strings, comparing is faster than a set. */
const MOST_COMPARED = 4;

function listChoices(choices: readonly unknown[]): string {
  const texts = choices.slice(0, 100).map((choice) => encodeText(choice, EXACT));
  return printable(choices.length === 1 ? texts[0] : `one of ${texts.join(", ") || "no values"}`, 200);
}

function isAmong(choices: readonly unknown[]): Test {
  const [only] = choices;
  if (choices.length === 1 && typeof only === "string") return (value) => value === only;
  const strings = choices.filter((choice) => typeof choice === "string");
  const few = strings.length <= MOST_COMPARED ? strings : undefined;
  const scalars = new Set(choices);
  const numbers = new Set(
    choices.filter((choice) => bitOf(choice) & KindBit.NUMBER).map((choice) => numberKey(choice as Numeric)),
  );
  const containers = choices.filter(isContainer);
  return (value, kind, _depth, run) => {
    if (kind === KindBit.STRING && few !== undefined) {
      for (let index = 0; index < few.length; index++) if (few[index] === value) return true;
      return false;
    }
    if (kind & KindBit.NUMBER) return numbers.has(numberKey(value));
    if ((kind & KindBit.CONTAINER) === 0) return scalars.has(value);
    for (const choice of containers) if (equals(value, choice, run.reader)) return true;
    return false;
  };
}

export function choiceRules(node: SchemaNode): Rule[] {
  const { keywords } = node;
  const rule = (keyword: string, choices: readonly unknown[]): Rule =>
    assertion(node, keyword, isAmong(choices), (value) => mismatch(listChoices(choices), value), {
      expected: keywords[keyword],
    });
  const rules = "const" in keywords ? [rule("const", [keywords.const])] : [];
  return keywords.enum ? [...rules, rule("enum", keywords.enum)] : rules;
}
