import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, it } from "vitest";

const root = fileURLToPath(new URL("../../../shared/", import.meta.url));

/** The path of a file in the conformance data that lies beside the checkout. */
export const sharedPath = (path) => root + path;

/** A suite that reads `../shared/<path>`. Without that data it is skipped, or fails if `CI` is set. */
export function describeShared(name, path, body) {
  if (existsSync(sharedPath(path))) return describe(name, () => body(sharedPath(path)));
  const title = `${name} (needs ../shared/${path})`;
  return it.skipIf(!process.env.CI)(title, () => {
    throw new Error(`../shared/${path} is missing`);
  });
}
