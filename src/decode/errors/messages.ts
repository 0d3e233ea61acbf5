// Words for faults. A hint goes by the one character found, since a stream may have no more.
import { Size } from "../../../assembly/shared/layout.js";
import { Fault, Limit } from "../../../assembly/shared/scanner.js";
import { printable } from "../../values/printable.js";
import { option, type Wording } from "../../values/wording.js";
import type { DecodeSettings } from "../settings.js";
import { type DecodeErrorCode, UnplacedError } from "./decode-error.js";

/** Input as it was written: unlike `quote` of values/describe.ts, this adds no backslash before `"` or `\`. */
export function quote(text: string): string {
  const shown = printable(text.length > 40 ? text.slice(0, 40) + "…" : text);
  return text === '"' ? `'"'` : `"${shown}"`;
}

const SYNTAX = "UNEXPECTED_CHARACTER";

/** By fault: its code, what was expected, and what was found if not the character at the place. */
const EXPECTATIONS: Partial<Record<Fault, readonly [DecodeErrorCode, string, string?]>> = {
  [Fault.Value]: [SYNTAX, "a value"],
  [Fault.Key]: [SYNTAX, "a key in double quotes"],
  [Fault.Colon]: [SYNTAX, '":" after the key'],
  [Fault.ArraySeparator]: [SYNTAX, '"," or "]"'],
  [Fault.ObjectSeparator]: [SYNTAX, '"," or "}"'],
  [Fault.End]: ["TRAILING_TEXT", "the end of the input"],
  [Fault.LineEnd]: ["TRAILING_TEXT", "a newline after the record"],
  [Fault.RecordMark]: [SYNTAX, "a record separator (U+001E)"],
  [Fault.Literal]: [SYNTAX, "true, false or null", "another word"],
  [Fault.Digit]: ["INVALID_NUMBER", "a digit"],
  [Fault.LeadingZero]: ["INVALID_NUMBER", "no digit after a leading zero"],
  [Fault.StringCharacter]: ["CONTROL_CHARACTER", "the rest of the string"],
  [Fault.Escape]: ["INVALID_ESCAPE", 'one of " \\ / b f n r t u after the backslash', "an unknown escape"],
  [Fault.Hex]: ["INVALID_ESCAPE", "four hex digits after \\u", "fewer"],
  [Fault.HexByte]: ["INVALID_ESCAPE", "two hex digits after \\x", "fewer"],
  [Fault.DigitEscape]: ["INVALID_ESCAPE", "no digit after the backslash but a lone 0", "one"],
  [Fault.Identifier]: [SYNTAX, "a character of an identifier, or a key in quotes"],
  [Fault.LoneSurrogate]: ["INVALID_UNICODE", "a surrogate pair", "a lone surrogate"],
  [Fault.Utf8]: ["INVALID_UNICODE", "UTF-8"],
  [Fault.CommentEnd]: [SYNTAX, '"*/" to end the comment'],
  [Fault.TagName]: ["INVALID_TAG", "a string as the tag", "another value"],
  [Fault.TagClose]: ["INVALID_TAG", '")" after the tag'],
  [Fault.TagValues]: ["INVALID_TAG", "an array after the tag", "another value"],
};

const JSON5_EXPECTATIONS: Partial<Record<Fault, string>> = {
  [Fault.Key]: "a key",
  [Fault.Literal]: "true, false, null, Infinity or NaN",
  [Fault.Escape]: "a character after the backslash",
};

/** Advice to set an option. A function that takes none points to one that does. */
export function accepts({ takesOptions }: DecodeSettings, setting: Wording, what: string): Wording {
  return [takesOptions ? "" : "fromJson with ", setting, ` accepts ${what}`];
}

const ESCAPE_FAULTS: readonly Fault[] = [Fault.Escape, Fault.Hex, Fault.HexByte, Fault.DigitEscape];
const NOT_UTF8 = "the input is not UTF-8, and may be Windows-1252 or Latin-1: convert it";

/** What is at the place of a fault, and around it. */
export interface Surroundings {
  /** One character, or nothing at the end of the input. */
  readonly found: string;
  /** The byte there, if it starts no UTF-8 character. */
  readonly badByte: number | undefined;
  readonly before: string;
  readonly after: string;
  readonly isAtStart: boolean;
}

function hintInString(fault: Fault, { found }: Surroundings, settings: DecodeSettings): Wording | undefined {
  if (fault === Fault.Utf8) {
    const where = settings.takesOptions ? "" : " in fromJson";
    return [NOT_UTF8, "; ", option("invalidUnicode", "replace"), where, " would lose the character"];
  }
  if (fault === Fault.LoneSurrogate) return accepts(settings, option("invalidUnicode", "keep"), "it");
  // `loose` and `json5` would take some of these, but drop the backslash.
  if (ESCAPE_FAULTS.includes(fault)) return "a backslash that is part of the text must be doubled";
  if (fault !== Fault.StringCharacter) return undefined;
  const options = found === "\t" ? [option("relaxed"), " or ", option("loose")] : option("loose");
  return ["a control character must be escaped; ", accepts(settings, options, "raw ones")];
}

/** What stands at the fault, if no option but `json5` reads it. */
function json5FormAt(fault: Fault, { found, before }: Surroundings): string | undefined {
  if (/x/i.test(found) && /(^|[^\w.])0$/.test(before)) return "hexadecimal numbers";
  if (fault === Fault.Value && found === "+") return "a plus sign";
  const isBarePoint = fault === Fault.Digit ? before.endsWith(".") : fault === Fault.Value && found === ".";
  return isBarePoint ? "a point with digits on one side only" : undefined;
}

function hintBetweenTokens(fault: Fault, surroundings: Surroundings, settings: DecodeSettings): Wording {
  const { found, badByte, before, isAtStart } = surroundings;
  if (badByte !== undefined) return NOT_UTF8;
  if (found === "\x1f" && isAtStart) return "this looks like gzip: decompress it first";
  if (found === "\x1a") return "Ctrl-Z, the DOS end-of-file mark: remove it";
  if (found === "\x1e")
    return [
      "a JSON text sequence: ",
      { library: 'decode it as a stream with format "seq"', command: "use --format seq" },
    ];
  if (found === "\ufeff") return "a byte order mark may only come first: remove it";
  if (isAtStart && (found === "\0" || (before === "" && /[\ufffd\xff\xfe]/.test(found))))
    return `this may be UTF-16 that was read as another encoding: pass the bytes${settings.takesOptions ? ", with utf8 off" : ""}`;
  if (found === "ï" && before === "") return "a byte order mark that was read as Latin-1: pass the bytes";
  if (found === "\xa0") return "a no-break space: replace it with a plain space";
  // Not a literal, whose Unicode properties every import would look up.
  if (new RegExp(String.raw`[\p{Z}\p{Cf}]`, "u").test(found) && found !== " ")
    return "a Unicode space or invisible character: remove it";
  if (/[\u2018-\u201a\u201c-\u201e]/.test(found))
    return "curly quotes: replace them with straight double quotes";
  if (found === "/" && settings.json5) return "";
  if (/[/#]/.test(found) && !settings.relaxed) return accepts(settings, option("relaxed"), "comments");
  if (found === "`") return "this looks like a Markdown code fence: remove it";
  if (fault === Fault.LineEnd && before.endsWith("\r"))
    return [
      "a carriage return alone ends no line: ",
      { library: 'format "values"', command: "--format values" },
      " accepts it",
    ];
  if (fault === Fault.End && /[[{"\dtfn-]/.test(found)) {
    return [
      "more than one document: NDJSON needs ",
      { library: "fromNdjson, decodeStream or ", command: "" },
      "--ndjson",
    ];
  }
  const json5Form = settings.json5 ? undefined : json5FormAt(fault, surroundings);
  if (json5Form !== undefined) return accepts(settings, option("json5"), json5Form);
  const nonFinite = accepts(settings, option("nonFinite", "literal"), "NaN and Infinity");
  if (fault === Fault.Digit) return found === "I" && before.endsWith("-") ? nonFinite : "";
  if (fault !== Fault.Value && fault !== Fault.Key && fault !== Fault.Literal) return "";
  if (found === "'") return accepts(settings, option("allowSinglequote"), "single quotes");
  const closesAfterComma = fault === Fault.Key ? found === "}" : found === "]" && !/(^|:)\s*$/.test(before);
  if (closesAfterComma) return accepts(settings, option("relaxed"), "a trailing comma");
  if (fault === Fault.Key && settings.json5)
    return /\d/.test(found) ? "a key that starts with a digit needs quotes" : "";
  if (fault === Fault.Key)
    return /[\w$]/.test(found) ? accepts(settings, option("allowBarekey"), "bare keys") : "";
  if (found === "<") return "this looks like HTML or XML, perhaps an error page: check the response's status";
  if (found === "N") return [nonFinite, "; Python's None must be null"];
  if (found === "I") return nonFinite;
  if (found === "T" || found === "F") return "Python's True and False must be true and false";
  return found === "(" ? accepts(settings, option("allowTags"), "tagged values") : "";
}

export function refuseExcess(expected: string, advice?: Wording, index?: number): UnplacedError {
  return new UnplacedError("MAX_SIZE", `expected ${expected}, found more`, advice, index);
}

export function refuseDuplicate(key: string | number, index?: number): UnplacedError {
  const problem = `expected a new key, found ${quote(String(key))} again`;
  return new UnplacedError(
    "DUPLICATE_KEY",
    problem,
    [option("duplicateKeys", "first"), ' or "last" would keep only one of the values'],
    index,
  );
}

export function refuseProtoKey(key: string | number, index?: number): UnplacedError {
  const found = key === "constructor" ? '"constructor" with a "prototype"' : '"__proto__"';
  return new UnplacedError(
    "PROTO_KEY",
    `expected a harmless key, found ${found}`,
    [option("protoKeys", "keep"), " would accept it"],
    index,
  );
}

export function refuseSize(settings: Pick<DecodeSettings, "maxSize">): UnplacedError {
  return refuseExcess(`at most ${settings.maxSize} bytes`, [option("maxSize"), " sets this limit"]);
}

export function refuseDepth(settings: DecodeSettings): UnplacedError {
  const problem = `expected a depth of at most ${settings.maxDepth}, found more`;
  const advice = settings.takesOptions
    ? ["see ", option("maxDepth")]
    : ["fromJson with ", option("maxDepth"), " sets this limit"];
  return new UnplacedError("MAX_DEPTH", problem, settings.maxDepth < Size.Depth ? advice : "");
}

export function refuseScalar(settings: DecodeSettings): UnplacedError {
  const problem = "expected an array or an object at the top level, found a scalar";
  return new UnplacedError("NOT_A_CONTAINER", problem, accepts(settings, option("allowNonref"), "it"));
}

export function explain(
  fault: Fault,
  isCutOff: boolean,
  surroundings: Surroundings,
  settings: DecodeSettings,
): UnplacedError {
  const expectation = EXPECTATIONS[fault];
  if (expectation === undefined) {
    if (fault === Fault.TooLarge) return refuseSize(settings);
    if (fault === Fault.NotContainer) return refuseScalar(settings);
    if (fault === Fault.TooDeep) return refuseDepth(settings);
    return refuseExcess(`at most ${Limit.BigintDigits} digits in a bigint`);
  }
  const [code, strictly, fixed] = expectation;
  const expected = (settings.json5 && JSON5_EXPECTATIONS[fault]) || strictly;
  const { found, badByte, before, isAtStart } = surroundings;
  if (isCutOff) {
    const isEmpty = found === "" && fault === Fault.Value && isAtStart && before.trim() === "";
    const whole = found === "\n" || found === "\x1e" ? "record" : "input";
    const isIndented = found === "\n" && /^\s*[[{]\r?$/.test(before) && isAtStart;
    const doubt = isIndented ? ", or this is indented JSON and not NDJSON" : "";
    const cause = isEmpty ? "the input is empty" : `the ${whole} is cut off${doubt}`;
    return new UnplacedError("UNEXPECTED_END", `expected ${expected}, found the end of the ${whole}`, cause);
  }
  const hint =
    code === "INVALID_TAG"
      ? ""
      : (hintInString(fault, surroundings, settings) ?? hintBetweenTokens(fault, surroundings, settings));
  const seen = fixed ?? (badByte === undefined ? quote(found) : `the byte 0x${badByte.toString(16)}`);
  return new UnplacedError(code, `expected ${expected}, found ${seen}`, hint);
}
