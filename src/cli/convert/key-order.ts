// JavaScript lists the keys of an object that are indexes, such as "2", before the others. The command does not.
import { changeSettings, type Settings } from "../../options/settings.js";
import type { Members } from "../../values/kinds.js";
import { stepIndex } from "../../values/pointer.js";
import { Job } from "../job.js";

/**
 * The object or, if it would list its keys otherwise, a view of it that has them in this order. `keys` must have
 * all of them, and may have repeats and others. No key may be added later.
 */
export function orderKeys(object: Members, keys: readonly (string | number)[]): Members {
  const listed = Object.keys(object);
  if (listed.length < 2 || stepIndex(listed[0]) < 0) return object;
  if (listed.every((key, index) => key === String(keys[index]))) return object;
  const order = [...new Set(keys.map(String))].filter((key) => Object.hasOwn(object, key));
  return new Proxy(object, { ownKeys: () => order });
}

class OrderedJob<Own> extends Job<Own> {
  override get exactSettings(): Settings {
    return changeSettings(super.exactSettings, { orderKeys });
  }
}

/** The same job, but the objects that it decodes list their keys in the document's order. */
export function keepingKeyOrder<Own>({ files, flags, output }: Job<Own>): Job<Own> {
  return new OrderedJob(files, flags, output);
}
