import { parse } from "../../dist/index.js";
import { decodingComparisons } from "../harness/decoding.ts";
import { compare } from "../harness/index.ts";

for (const comparison of decodingComparisons((input) => parse(input))) {
  await compare({ ...comparison, title: `Bun ${process.versions.bun}: ${comparison.title}` });
}
