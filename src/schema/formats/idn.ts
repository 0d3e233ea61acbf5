// International host names: the mapping of UTS 46, and then the rules of IDNA 2008 (RFCs 5890 to 5893).
import { mapCharacter, Trait, traitsOf } from "./idn-characters.js";
import { library } from "./library.js";

const LONGEST_LABEL = 63;
const LONGEST_NAME = 253;
const PUNYCODE_PREFIX = "xn--";
const ZERO_WIDTH_NON_JOINER = "\u200c";

/** One part of a name, between dots. */
interface Label {
  readonly unicode: string;
  readonly ascii: string;
}

const isAscii = (text: string): boolean => !/[\x80-\uffff]/.test(text);

/** One letter for each character. */
function spell(text: string, trait: Trait): string {
  let letters = "";
  for (const character of text) letters += traitsOf(character)[trait] ?? "X";
  return letters;
}

function encodeLabel(unicode: string): string {
  return isAscii(unicode) ? unicode : PUNYCODE_PREFIX + library().toPunycode(unicode);
}

/** The label that Punycode stands for, if that is the one way to write it. */
function decodeLabel(ascii: string): Label | undefined {
  try {
    const unicode = library().fromPunycode(ascii.slice(PUNYCODE_PREFIX.length));
    return unicode === unicode.normalize() && encodeLabel(unicode) === ascii ? { unicode, ascii } : undefined;
  } catch {
    return undefined;
  }
}

function readLabel(written: string): Label | undefined {
  if (/^xn--/i.test(written) && !isAscii(written)) return undefined;
  const parts = Array.from(written, mapCharacter);
  if (parts.includes(undefined)) return undefined;
  const mapped = parts.join("").normalize();
  // Punycode takes quadratic time. It gives at least one letter for each character, which is one or two code units.
  if (mapped.length > 2 * LONGEST_LABEL) return undefined;
  return mapped.startsWith(PUNYCODE_PREFIX)
    ? decodeLabel(mapped)
    : { unicode: mapped, ascii: encodeLabel(mapped) };
}

/** RFC 5892, A.1 and A.2: either joiner may follow a virama, and the non-joiner may part letters that would join. */
function areJoinersInPlace(label: string): boolean {
  return [...label.matchAll(/\u200c|\u200d/g)].every(({ 0: joiner, index }) => {
    const before = label.slice(0, index);
    if (spell(before, Trait.VIRAMA).endsWith("V")) return true;
    return (
      joiner === ZERO_WIDTH_NON_JOINER &&
      /[LD]T*$/.test(spell(before, Trait.JOINING)) &&
      /^T*[RD]/.test(spell(label.slice(index + 1), Trait.JOINING))
    );
  });
}

/** Made on first use: V8 builds the sets of `\p` as soon as it parses a literal, which would slow the import. */
let patterns: Record<"straySign" | "japanese" | "badEnd", RegExp> | undefined;
const unicodePatterns = (): NonNullable<typeof patterns> =>
  (patterns ??= {
    straySign: new RegExp(
      String.raw`(?<!l)\u00b7|\u00b7(?!l)|\u0375(?!\p{sc=Greek})|(?<!\p{sc=Hebrew})[\u05f3\u05f4]`,
      "u",
    ),
    japanese: new RegExp(String.raw`[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]`, "u"),
    badEnd: new RegExp(String.raw`^[-\p{M}]|-$`, "u"),
  });

/** RFC 5892, A.3 to A.9: the signs and digits that are valid only in certain company. */
function areSignsInPlace(label: string): boolean {
  return !(
    unicodePatterns().straySign.test(label) ||
    (label.includes("\u30fb") && !unicodePatterns().japanese.test(label)) ||
    (/[\u0660-\u0669]/.test(label) && /[\u06f0-\u06f9]/.test(label))
  );
}

function isValidLabel({ unicode, ascii }: Label): boolean {
  return (
    ascii.length <= LONGEST_LABEL &&
    /^V+$/.test(spell(unicode, Trait.STATUS)) &&
    !unicodePatterns().badEnd.test(unicode) &&
    unicode.indexOf("--") !== 2 &&
    areJoinersInPlace(unicode) &&
    areSignsInPlace(unicode)
  );
}

/** RFC 5893, section 2. */
function obeysBidiRule({ unicode }: Label): boolean {
  const directions = spell(unicode, Trait.DIRECTION);
  return /^(?:L(?:[LEMN]*[LE])?|R(?:[REMN]*[RE]|[RAMN]*[RA])?)M*$/.test(directions);
}

export function isIdnHostname(name: string): boolean {
  if (name.length <= LONGEST_NAME && !name.includes("--") && library().isHostname(name)) return true;
  const labels: Label[] = [];
  let length = -1;
  let hasRightToLeft = false;
  for (const written of name.split(/[.\u3002\uff0e\uff61]/)) {
    const label = readLabel(written);
    if (label === undefined || !isValidLabel(label)) return false;
    if ((length += 1 + label.ascii.length) > LONGEST_NAME) return false;
    const shown = written.startsWith(PUNYCODE_PREFIX) ? label.unicode : written;
    hasRightToLeft ||= /[RA]/.test(spell(shown, Trait.DIRECTION));
    labels.push(label);
  }
  return !hasRightToLeft || labels.every(obeysBidiRule);
}
