// The library's messages, in the terms of the command line.
import { getSystemErrorMap } from "node:util";
import { flagOf } from "../commands/shared-flags.js";

const OPTION_NAME =
  /\b(relaxed|loose|json5|allow[A-Z]\w+|max(?:Depth|Size)|invalidUnicode|nonFinite|duplicateKeys|protoKeys|convertBlessed\w*)\b/g;
/** The advice that ends a message. What comes before it may quote the user's text. */
const ADVICE = /(?<= \()[^(]*\)$|(?<=; )[^;]*would accept it$/;

/** Names flags where a message's advice names options or functions. */
export function inFlags(message: string): string {
  return message.replace(ADVICE, (advice) =>
    advice
      .replace(OPTION_NAME, flagOf)
      .replace("fromNdjson, decodeStream or ", "")
      .replace("decode it as a stream with", "use")
      .replace(/format "(\w+)"/, "--format $1"),
  );
}

/** What went wrong, for a line that starts with the file's `name`. */
export function describeError(error: unknown, name: string): string {
  const { errno, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (message.startsWith(`${name}: `)) return inFlags(message.slice(name.length + 2));
  const system = errno !== undefined && "syscall" in Object(error) && getSystemErrorMap().get(errno);
  return system ? system[1] : inFlags(message);
}
