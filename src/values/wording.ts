// Messages kept in parts, so that the command can name its flags where the library names options.

/** Text in which an `option` is a name from the table, and some words differ for the `command`. */
export type Wording =
  | string
  | { readonly option: string }
  | { readonly library: string; readonly command: string }
  | readonly Wording[];

/** An option's name, followed by a value for it if one is given. */
export const option = (name: string, value?: string): Wording => [
  { option: name },
  value ? ` "${value}"` : "",
];

/** The library's text or, given `flagOf`, the command's. */
export function spell(wording: Wording, flagOf?: (option: string) => string): string {
  if (typeof wording === "string") return wording;
  if ("option" in wording) return flagOf ? flagOf(wording.option) : wording.option;
  if ("library" in wording) return flagOf ? wording.command : wording.library;
  return wording.map((part) => spell(part, flagOf)).join("");
}

/** Beside the errors and not on them, since their properties are public. */
const reasons = /* @__PURE__ */ new WeakMap<object, Wording>();

/** Records what is wrong, without the file's name, line and column, which the command prints in its own way. */
export function withReason<Failure extends Error>(error: Failure, reason: Wording): Failure {
  reasons.set(error, reason);
  return error;
}

export const reasonOf = (error: unknown): Wording | undefined => reasons.get(error as object);

/** Puts `context`, such as the number of a record, before an error's message and its recorded reason. */
export function addContext(error: Error, context: string): void {
  const reason = reasonOf(error);
  error.message = `${context}: ${error.message}`;
  if (reason !== undefined) withReason(error, [context, ": ", reason]);
}
