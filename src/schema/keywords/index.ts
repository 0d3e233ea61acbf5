// The families of keywords, in the order in which they are tested and explained.
import { KindBit } from "../check/model.js";
import type { SchemaNode, Rule } from "../check/node.js";
import { alternativeRules } from "./alternatives.js";
import { choiceRules } from "./choices.js";
import { conditionRules } from "./conditions.js";
import { containsRules } from "./contains.js";
import { dependencyRules } from "./dependencies.js";
import { itemRules } from "./items.js";
import { numberRules } from "./numbers.js";
import { nameRules, propertyRules } from "./properties.js";
import { referenceRules } from "./references.js";
import { sizeRules } from "./sizes.js";
import { stringRules } from "./strings.js";
import { typeRules } from "./types.js";
import { withUnevaluated } from "./unevaluated.js";
import { uniqueRules } from "./unique.js";

/** A wrong type explains more than any other failure, so it comes first. */
const FAMILIES: readonly ((node: SchemaNode) => Rule[])[] = [
  typeRules,
  choiceRules,
  numberRules,
  sizeRules,
  stringRules,
  referenceRules,
  itemRules,
  containsRules,
  uniqueRules,
  propertyRules,
  nameRules,
  dependencyRules,
  conditionRules,
  alternativeRules,
];

/** What a rule leaves out must not be found on a polluted `Object.prototype`. */
const complete = (rule: Rule): Rule => ({
  kinds: KindBit.ANY,
  test: undefined,
  safe: undefined,
  collect: undefined,
  ...rule,
});

export function makeRules(node: SchemaNode): Rule[] {
  return withUnevaluated(node, FAMILIES.flatMap((family) => family(node)).map(complete));
}
