// The public test data, by the folder that the tests read it from. Each part keeps its origin's licence.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesIn, type Suite } from "./fetch.ts";

const github = (repository: string, commit: string) => ({
  origin: `https://github.com/${repository}.git`,
  commit,
});

const NUMBERS = ["freetype-2-7", "google-wuffs", "lemire-fast-float", "more-test-cases", "tencent-rapidjson"];
const JQ = ["base64", "jq", "man", "manonig", "onig", "optional", "uri"];
const DRAFTS = ["4", "6", "7", "2019-09", "2020-12"];
const SCHEMAS = ["babelrc", "dependabot-2.0", "github-workflow", "prettierrc", "tsconfig"];
const CORPUS =
  `apache_builds canada citm_catalog github_events gsoc-2018 instruments mesh numbers random twitter
  twitterescaped update-center`.split(/\s+/);

/** The ending of a file's name tells whether it is valid. */
function gatherJson5(folder: string): void {
  const cases = filesIn(folder).map((name) => ({
    name,
    valid: /\.json5?$/.test(name),
    text: readFileSync(join(folder, name), "utf8"),
  }));
  writeFileSync(join(folder, "cases.json"), JSON.stringify(cases));
}

export const SUITES: Record<string, Suite> = {
  "suites/json-parsing": {
    ...github("nst/JSONTestSuite", "1ef36fa01286573e846ac449e8683f8833c5b26a"),
    files: [
      "/test_parsing/*",
      "!n_structure_100000_opening_arrays.json",
      "!n_structure_open_array_object.json",
    ],
  },
  "suites/numbers": {
    ...github("nigeltao/parse-number-fxx-test-data", "55d79b184b7d8fac2e143e89dc19b766ec4e54b8"),
    files: NUMBERS.map((name) => `/data/${name}.txt`),
    moves: { "data/": "" },
  },
  "suites/jsonpath": {
    ...github("jsonpath-standard/jsonpath-compliance-test-suite", "7be7c1fc28057c91e8eefaf197060fba7ed43acd"),
    files: ["/cts.json"],
  },
  "suites/jmespath": {
    ...github("jmespath/jmespath.test", "53abcc37901891cf4308fcd910eab287416c4609"),
    files: ["/tests/*.json"],
    moves: { "tests/": "" },
  },
  "suites/jq": {
    ...github("jqlang/jq", "34f7186b86743a083a589741b6cea95293524108"),
    files: JQ.map((name) => `/tests/${name}.test`),
    moves: { "tests/": "" },
  },
  "suites/json-schema": {
    ...github("json-schema-org/JSON-Schema-Test-Suite", "44401e0c046704b476ec9d2e2fccdaee618f259d"),
    files: [
      "/remotes/",
      ...DRAFTS.flatMap((draft) => [`/tests/draft${draft}/*.json`, `/tests/draft${draft}/optional/format/`]),
    ],
  },
  "suites/jcs": {
    ...github("cyberphone/json-canonicalization", "19d51d7fe467d4706a3ff08adf8a748f29fc21e0"),
    files: ["/testdata/input/", "/testdata/output/"],
    moves: { "testdata/": "" },
  },
  "suites/json-patch": {
    ...github("json-patch/json-patch-tests", "2a928f9044aad35c74e2788d498bcf2c6b91adea"),
    files: ["/tests.json", "/spec_tests.json"],
  },
  "suites/json5": {
    ...github("json5/json5-tests", "c9af328e6d77286d78b77b520c4622d588b544c0"),
    files: ["json", "json5", "js", "txt"].map((ending) => `/*/*.${ending}`),
    finish: gatherJson5,
  },
  "suites/schemastore": {
    ...github("SchemaStore/schemastore", "3b6446ad8a077bac56f4a4796c0b7fd88927fc8e"),
    files: SCHEMAS.flatMap((name) => [
      `/src/schemas/json/${name}.json`,
      `/src/test/${name}/*.json`,
      `/src/negative_test/${name}/*.json`,
    ]),
    moves: Object.fromEntries(
      SCHEMAS.flatMap((name) => [
        [`src/schemas/json/${name}.json`, `${name}/schema.json`],
        [`src/test/${name}/`, `${name}/valid/`],
        [`src/negative_test/${name}/`, `${name}/invalid/`],
      ]),
    ),
  },
  corpus: {
    ...github("simdjson/simdjson-data", "4197c425e857f0ec38e89822fdd0bd9ea21f4daf"),
    files: [...CORPUS.map((name) => `/jsonexamples/${name}.json`), "/jsonexamples/amazon_cellphones.ndjson"],
    moves: { "jsonexamples/": "" },
  },
};
