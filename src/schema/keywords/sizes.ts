// The least and most characters, items and properties.
import { countCharacters, type Members } from "../../values/kinds.js";
import { assertion } from "../explain/explain.js";
import { counted, mismatch } from "../explain/failure.js";
import { KindBit } from "../check/model.js";
import type { SchemaNode, Rule, SchemaRun, Test } from "../check/node.js";

function countMembers(object: Members, run: SchemaRun): number {
  let count = 0;
  for (const name in object) {
    if (Object.prototype.hasOwnProperty.call(object, name) && run.read(object[name], name) !== undefined)
      count++;
  }
  return count;
}

/** A character is one or two code units, so the length alone mostly decides. */
const hasCharacters =
  (least: number, most: number): Test =>
  (text: string, kind) => {
    if (kind !== KindBit.STRING || (text.length >= 2 * least - 1 && text.length <= most)) return true;
    const count = countCharacters(text);
    return count >= least && count <= most;
  };

const hasItems =
  (least: number, most: number): Test =>
  (array: readonly unknown[], kind) =>
    kind !== KindBit.ARRAY || (array.length >= least && array.length <= most);

const hasMembers =
  (least: number, most: number): Test =>
  (object: Members, kind, _depth, run) => {
    if (kind !== KindBit.OBJECT) return true;
    const count = countMembers(object, run);
    return count >= least && count <= most;
  };

const SIZES = [
  ["minLength", "maxLength", hasCharacters, "character", "characters"],
  ["minItems", "maxItems", hasItems, "item", "items"],
  ["minProperties", "maxProperties", hasMembers, "property", "properties"],
] as const;

export function sizeRules(node: SchemaNode): Rule[] {
  return SIZES.flatMap(([lower, upper, hasSize, one, many]): Rule[] => {
    const least = Number(node.keywords[lower] ?? 0);
    const most = Number(node.keywords[upper] ?? Infinity);
    if (least === 0 && most === Infinity) return [];
    const bound = (keyword: string, relation: string, limit: number, test: Test): Rule =>
      assertion(node, keyword, test, (value, run) =>
        mismatch(`${relation} ${counted(limit, one, many)}`, run.reader.lengthOf(value)),
      );
    const bounds = [
      bound(lower, "at least", least, hasSize(least, Infinity)),
      bound(upper, "at most", most, hasSize(0, most)),
    ];
    const safe =
      hasSize === hasCharacters ? { kinds: KindBit.STRING, least: 2 * least - 1, most } : undefined;
    return [
      { test: hasSize(least, most), safe, explain: (visit) => bounds.forEach((rule) => rule.explain(visit)) },
    ];
  });
}
