import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const FETCHED = fileURLToPath(new URL("../../.suites/", import.meta.url));
/** Several checkouts can use one copy that lies beside them. */
const SHARED = fileURLToPath(new URL("../../../shared/", import.meta.url));

/** Where a file or folder of the public test data is, if it is here at all. */
export const findSuite = (path: string): string | undefined =>
  [SHARED + path, FETCHED + path].find((place) => existsSync(place));
