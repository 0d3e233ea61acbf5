import { formatPointer } from "../values/pointer.js";
import { Inside, insideAfter } from "../values/tokens.js";

/**
 * The JSON Pointer of the string in which unfinished output ends, or of its object if it is a key.
 * The writer meets a lone surrogate after the walk has moved on, so only the output knows the place.
 */
export function pathAtEnd(texts: Iterable<string>): string {
  // An index, a key in quotes, or `undefined` in an object whose next key is still to come.
  const steps: (number | string | undefined)[] = [];
  let key = "";
  let inside = Inside.Structure;
  for (const text of texts) {
    for (let i = 0; i < text.length; i++) {
      const character = text[i];
      const last = steps.length - 1;
      const step = steps.at(-1);
      const wasInString = inside !== Inside.Structure;
      inside = insideAfter(inside, text.charCodeAt(i));
      if (wasInString) {
        if (step === undefined && last >= 0) key += character;
      } else if (character === '"') key = character;
      else if (character === ":") steps[last] = key;
      else if (character === ",") steps[last] = typeof step === "number" ? step + 1 : undefined;
      else if (character === "[") steps.push(0);
      else if (character === "{") steps.push(undefined);
      else if (character === "]" || character === "}") steps.pop();
    }
  }
  const known = steps.filter((step) => step !== undefined);
  return formatPointer(known.map((step) => (typeof step === "string" ? (JSON.parse(step) as string) : step)));
}
