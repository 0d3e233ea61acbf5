import { checkExpression } from "./error.js";

const MAX_ENTRIES = 256;
const MAX_TOTAL_LENGTH = 1 << 18;

/** `compile` with a bounded memory of its results. The oldest is forgotten first; failures are not kept. */
export function cached<Compiled extends object>(
  compile: (expression: string) => Compiled,
): (expression: string) => Compiled {
  const entries = new Map<string, Compiled>();
  let totalLength = 0;

  return (expression) => {
    const known = entries.get(expression);
    if (known !== undefined) return known;
    checkExpression(expression);
    if (expression.length > MAX_TOTAL_LENGTH) return compile(expression);

    // A slice would keep alive the whole text that it was cut from.
    const copy = expression.split("").join("");
    const compiled = compile(copy);
    entries.set(copy, compiled);
    totalLength += copy.length;
    for (const oldest of entries.keys()) {
      if (entries.size <= MAX_ENTRIES && totalLength <= MAX_TOTAL_LENGTH) break;
      entries.delete(oldest);
      totalLength -= oldest.length;
    }
    return compiled;
  };
}
