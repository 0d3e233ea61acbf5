// One failure that stands for those of several branches, where mending any of them would do.
import { quote } from "../../values/describe.js";
import { isContainer } from "../../values/kinds.js";
import { printable } from "../../values/printable.js";
import { describeData, listTypes, messageOf, type Failure, type Mismatch, type Phrase } from "./failure.js";

export const isChoice = ({ keyword }: Failure): boolean => keyword === "const" || keyword === "enum";

export const choicesOf = ({ keyword, expected }: Failure): readonly unknown[] =>
  keyword === "const" ? [expected] : [expected].flat();

const mismatchOf = ({ wording }: Failure): Mismatch | undefined =>
  typeof wording === "object" ? wording : undefined;

/** Spreading would lose `schemaPath`, which may be a getter. */
function reword(failure: Failure, wording: Phrase, expected = failure.expected): Failure {
  const { steps, keyword, schemaPath } = failure;
  return { steps, keyword, schemaPath, wording, message: messageOf(wording), expected };
}

/**
 * Joins failures of one value, which are all of `type`, all of `required`, or all of `const` and `enum`. The result
 * keeps the first one's `schemaPath`. It is `undefined` if the others add nothing that a message can list.
 */
export function either(failures: readonly Failure[]): Failure | undefined {
  const [first] = failures;
  const expected = [...new Set(failures.flatMap(choicesOf))];
  if (failures.every((failure) => new Set(choicesOf(failure)).size === expected.length)) return undefined;
  if (first.keyword === "required") {
    const names = printable((expected as string[]).map(quote).join(" or "), 200);
    return reword(first, `missing the required property ${names}`, expected);
  }
  const found = mismatchOf(first)?.found;
  if (found === undefined || expected.some(isContainer)) return undefined;
  if (first.keyword === "type") {
    return reword(first, { wanted: listTypes(expected as string[]), found }, expected);
  }
  const choices = printable(expected.map(describeData).join(", "), 200);
  return { ...reword(first, { wanted: `one of ${choices}`, found }, expected), keyword: "enum" };
}

/** A failed `pattern`, with what the other branches would take: it is often the rare way to write a value. */
export function withOtherWays(pattern: Failure, others: readonly Failure[]): Failure {
  const ways = new Set(others.flatMap((other) => mismatchOf(other)?.wanted ?? []));
  const own = mismatchOf(pattern);
  if (own === undefined || ways.size === 0) return pattern;
  const wanted = `${printable([...ways].join(" or "), 200)} or ${own.wanted}`;
  return reword(pattern, { wanted, found: own.found });
}
