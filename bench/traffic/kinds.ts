// Bodies that are nearly all of one kind of value. They have tables of their own, and stay out of the traffic's mean.
import { readFileSync } from "node:fs";
import { isWanted } from "../harness/index.ts";
import { inBench, installed } from "../harness/places.ts";
import { createRandom } from "../harness/random.ts";
import { pagesOf, type TrafficSet } from "./sets.ts";

/** Vectors of 32-bit floats as a model's API gives them, with eight digits each. */
function embeddings() {
  const random = createRandom(1);
  const component = () => Number(((random.float() - random.float()) / 16).toPrecision(8));
  return random.list(24, (index) => ({ index, embedding: random.list(384 * (1 + (index % 4)), component) }));
}

/** The sections of the installed packages' read-me files, which are full of escapes. */
const prose = () =>
  ["ajv", "json5", "jsonc-parser", "lossless-json", "fast-json-patch", "stream-json"].flatMap((name) =>
    readFileSync(inBench(`node_modules/${name}/README.md`), "utf8")
      .split("\n## ")
      .map((text, section) => ({ name, section, text })),
  );

/** Pages of messages in six languages. Their words are the names of countries. */
function otherScripts() {
  const random = createRandom(2);
  const countries = installed<{ translations: Record<string, { official: string }> }[]>(
    "world-countries/countries.json",
  );
  return ["rus", "jpn", "zho", "kor", "ara", "ces"].flatMap((language) => {
    const name = () => random.pick(countries).translations[language].official;
    const message = (id: number) => ({ id, language, text: random.list(random.int(1, 12), name).join(" ") });
    return pagesOf(random.list(240, message), 6, 40);
  });
}

const KINDS: Record<string, () => unknown[]> = { embeddings, prose, "other scripts": otherScripts };

export const setsOfOneKind = (): TrafficSet[] =>
  Object.entries(KINDS)
    .filter(([name]) => isWanted("kinds", name))
    .map(([name, load]) => ({ name, group: "kinds", texts: load().map((body) => JSON.stringify(body)) }));
