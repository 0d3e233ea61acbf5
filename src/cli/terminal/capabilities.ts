// What a terminal can show.

/** Whether the stream is a terminal that understands escape sequences. */
export function isCapable(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** Whether to colour what goes to the stream, when no flag says. */
export function wantsColor(stream: NodeJS.WriteStream): boolean {
  return isCapable(stream) && !process.env.NO_COLOR;
}
