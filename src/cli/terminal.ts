// What keeps users' text from acting on a terminal.

const INVISIBLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]/gu;
const SHORT_ESCAPES: Record<string, string | undefined> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Writes control characters as JSON would, other than those in `kept`. */
export function escapeControls(text: string, kept = ""): string {
  return text.replace(INVISIBLE, (unit) => {
    if (kept.includes(unit)) return unit;
    return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** Whether the stream is a terminal that understands escape sequences. */
export function isCapable(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** Whether to colour what goes to the stream, when no flag says. */
export function wantsColor(stream: NodeJS.WriteStream): boolean {
  return isCapable(stream) && !process.env.NO_COLOR;
}
