// The spacing that all layout shares. The writer lays out values, and the scanner lays out text.
// Only what neither can do is done token by token: see `layOut` in edit/ and `reflow` in cli/.

const LONGEST_GAP = 10;

/** The text per level that the `space` of `JSON.stringify` stands for. */
export function gapOf(space: unknown): string {
  if (typeof space === "string") return space.slice(0, LONGEST_GAP);
  return typeof space === "number" && space >= 1 ? " ".repeat(Math.min(space, LONGEST_GAP)) : "";
}

interface Indenting {
  readonly indent: boolean;
  readonly indentLength: number;
  readonly space: string | number | undefined;
  readonly finalNewline: boolean | undefined;
}

/** The text per level under `indent`: `indentLength` characters, of `space` if that is a string. */
export function indentStep({ indentLength, space }: Pick<Indenting, "indentLength" | "space">): string {
  return "".padEnd(indentLength, (typeof space === "string" && space) || " ");
}

/** The colon after a key, with the space that the options put around it. */
export function spacedColon(options: {
  readonly spaceBefore: boolean;
  readonly spaceAfter: boolean;
}): string {
  return `${options.spaceBefore ? " " : ""}:${options.spaceAfter ? " " : ""}`;
}

/** Unless `finalNewline` is set, Perl's `indent` ends with a newline and JavaScript's `space` does not. */
export function endsWithNewline({ finalNewline, indent, space }: Indenting): boolean {
  return finalNewline ?? (indent && !space);
}

/** JSON text that is indented by one space per level, with `step` per level in its place. */
export function widenIndent(text: string, step: string): string {
  return text.replace(/\n +/g, (lineStart) => "\n" + step.repeat(lineStart.length - 1));
}
