import { withReason } from "../values/wording.js";

/** An error about a file or URL, whose message starts with its `name`. */
export function fileError(name: string, reason: string, fields: object, options?: ErrorOptions): Error {
  return withReason(Object.assign(new Error(`${name}: ${reason}`, options), fields), reason);
}
