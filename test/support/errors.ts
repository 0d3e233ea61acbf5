import { expect } from "vitest";

/** What `action` throws. Fails if it returns, or if a `kind` is given and the error is of another. */
export function thrownBy(action, kind?) {
  try {
    action();
  } catch (error) {
    if (kind) expect(error).toBeInstanceOf(kind);
    return error;
  }
  throw new Error("expected the call to throw");
}
