import { parse } from "../../dist/index.js";
import { decodingComparisons } from "../harness/decoding.js";
import { compare } from "../harness/index.js";

for (const comparison of decodingComparisons((input) => parse(input))) {
  await compare({ ...comparison, title: `Bun ${process.versions.bun}: ${comparison.title}` });
}
