// The library's errors, in the terms of the command line.
import { getSystemErrorMap } from "node:util";
import { DecodeError } from "../../decode/index.js";
import { reasonOf, spell } from "../../values/wording.js";
import { flagOf } from "../commands/shared-flags.js";

/** What went wrong, for a line that starts with the file's name and place. Advice names flags, not options. */
export function describeError(error: unknown): string {
  const reason = reasonOf(error);
  if (reason !== undefined) return spell(reason, flagOf);
  if (error instanceof DecodeError) return error.reason;
  const { errno, syscall, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  const system = errno !== undefined && syscall !== undefined && getSystemErrorMap().get(errno);
  return system ? system[1] : message;
}
