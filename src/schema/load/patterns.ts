// Patterns in use often have syntax that Unicode mode refuses, yet `\p{L}` and `.` are right only in that mode.

const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|k<|[^])`;
const CLASS = String.raw`\[(\^?)((?:\\[^]|[^\\\]])*)\]`;
const QUANTIFIER = String.raw`\{\d+(?:,\d*)?\}`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|${CLASS}|${QUANTIFIER}|[{}\]]`, "gu");
const CLASS_MEMBER = new RegExp(`(${ESCAPE}|[^])(?:-(${ESCAPE}|[^]))?`, "gu");

const NEEDLESS_ESCAPE = /^\\[^\dbBcdDfnpPrsStvwW]$/u;
const SET_ESCAPE = /^\\(?:[dDsSwW]|[pP]\{)/;

/** A character that stands for itself is given by its number, so that it cannot join the syntax around it. */
function respellAtom(atom: string): string {
  const isLiteral = NEEDLESS_ESCAPE.test(atom) || /^[-{}\]]$/.test(atom);
  return isLiteral ? `\\u{${[...atom].at(-1)!.codePointAt(0)!.toString(16)}}` : atom;
}

/** A hyphen beside a set, as in `[\w-.]`, makes no range. */
function respellClassMember(_: string, first: string, last: string | undefined): string {
  if (last === undefined) return respellAtom(first);
  const hyphen = SET_ESCAPE.test(first) || SET_ESCAPE.test(last) ? "\\-" : "-";
  return respellAtom(first) + hyphen + respellAtom(last);
}

/** The same pattern without needless escapes, or hyphens and brackets that lack one. */
function respell(source: string): string {
  return source.replace(TOKEN, (token, negation: string, members: string | undefined) =>
    members === undefined
      ? respellAtom(token)
      : `[${negation}${members.replace(CLASS_MEMBER, respellClassMember)}]`,
  );
}

function attempt(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** One that names surrogates, as `[\ud800-\udbff][\udc00-\udfff]` does, was written for UTF-16 units. */
function isForCodeUnits(source: string): boolean {
  return /\\u[dD][89a-fA-F]/.test(source) && !needsUnicodeMode(source);
}

/** Without that mode, `\p` is a plain p and `\u{41}` a run of the letter u. */
function needsUnicodeMode(source: string): boolean {
  return (source.match(/\\(?:u\{|[^])/g) ?? []).some((escape) => /[pP]|u\{/.test(escape));
}

/**
 * A schema's pattern, in Unicode mode if it can be.
 * @throws {SyntaxError} If it is a regular expression in neither mode, or needs Unicode mode and is none there.
 */
export function toRegExp(source: string): RegExp {
  return (
    attempt(source, "u") ??
    (isForCodeUnits(source) ? attempt(source, "") : undefined) ??
    (needsUnicodeMode(source) ? new RegExp(respell(source), "u") : attempt(respell(source), "u")) ??
    new RegExp(source)
  );
}
