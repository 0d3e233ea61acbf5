// A quick proof that two values need no operation, before any path or fingerprint is made for them.
import { isArray, isContainer, type Members } from "../values/kinds.js";
import type { Reader } from "../values/reader.js";
import { isSame } from "./exact.js";

/** As `isSame`, but false also for values that go more than `levels` deep. */
export function isUnchanged(first: unknown, second: unknown, reader: Reader, levels: number): boolean {
  if (levels < 0) return false;
  if (first === second) return true;
  const from = reader.see(first);
  const to = reader.see(second);
  if (!isContainer(from) || !isContainer(to)) return isSame(first, second, reader);
  if (isArray(from) || isArray(to)) {
    if (!isArray(from) || !isArray(to) || from.length !== to.length) return false;
    for (let index = 0; index < from.length; index++) {
      if (!isUnchanged(reader.element(from, index), reader.element(to, index), reader, levels - 1))
        return false;
    }
    return true;
  }
  const names = reader.names(from as Members);
  if (names.length !== reader.lengthOf(to)) return false;
  return names.every((name) =>
    isUnchanged(reader.member(from as Members, name), reader.member(to as Members, name), reader, levels - 1),
  );
}
