// npm run suites: fetches the public test data that this checkout lacks, each part at a fixed commit.
import { fetchSuite } from "./suites/fetch.ts";
import { FETCHED, findSuite } from "./suites/folders.ts";
import { SUITES } from "./suites/origins.ts";

for (const [name, suite] of Object.entries(SUITES)) {
  try {
    console.log(`${name}: ${findSuite(name) ?? fetchSuite(suite, FETCHED + name)}`);
  } catch (error) {
    console.error(`${name}: cannot fetch ${suite.origin}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
