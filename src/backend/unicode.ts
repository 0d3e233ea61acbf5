// JSON5's keys above ASCII. The scanner's module imports this test, and so needs no tables.

let patterns: readonly [first: RegExp, later: RegExp] | undefined;

/** Whether a key without quotes may have this character (ECMAScript 5.1, section 7.6). */
export function isIdentifierCharacter(codePoint: number, isFirst: boolean): boolean {
  // Not literals, whose Unicode properties every import would look up.
  patterns ??= [
    new RegExp(String.raw`[\p{L}\p{Nl}]`, "u"),
    new RegExp(String.raw`[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}\u200c\u200d]`, "u"),
  ];
  return patterns[isFirst ? 0 : 1].test(String.fromCodePoint(codePoint));
}
