import { describe, it } from "vitest";
import { findSuite } from "../../scripts/suites/folders.ts";

/** A suite that reads public test data. Without the data it is skipped, which `skipped-suites.ts` reports. */
export function describeShared(name, path, body) {
  const found = findSuite(path);
  if (found) describe(name, () => body(found));
  else it.skip(`${name} (needs npm run suites)`);
}
