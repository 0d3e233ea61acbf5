// Keeps users' text from acting on a terminal or a log.

// An engine looks up the Unicode properties of a literal as it loads the file, so these are made on first use.
let controls: RegExp | undefined;
let controlsAndInvisibles: RegExp | undefined;

function escape(character: string): string {
  const index = "\n\r\t".indexOf(character);
  const hex = (character.codePointAt(0) as number).toString(16);
  return index >= 0 ? "\\" + "nrt"[index] : hex.length > 4 ? `\\u{${hex}}` : "\\u" + hex.padStart(4, "0");
}

/** Text for a message: cut off after `limit` units, with control and invisible characters as escapes. */
export function printable(text: string, limit = Infinity): string {
  const short = text.length > limit ? `${text.slice(0, limit)}…` : text;
  controlsAndInvisibles ??= new RegExp(String.raw`(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]`, "gu");
  return short.replace(controlsAndInvisibles, escape);
}

/** Data for a terminal: controls not in `kept` become JSON escapes. Joiners and spaces stay, as scripts need them. */
export function escapeControls(text: string, kept = ""): string {
  controls ??= new RegExp(String.raw`[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]`, "gu");
  return text.replace(controls, (control) => (kept.includes(control) ? control : escape(control)));
}
