import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { entries } from "./scripts/entries.js";

const inProject = (path) => fileURLToPath(new URL(path, import.meta.url));

// Tests import the package by name and get its source, so that coverage is that of src/.
const alias = [
  { find: "#wasm", replacement: inProject("src/backend/module/embedded.ts") },
  ...entries.map(({ specifier, source }) => ({
    find: new RegExp(`^${specifier}$`),
    replacement: inProject(source),
  })),
];

/** Files named `*.once.test.ts` choose their own backends; all others run once on each. */
const project = (name, env, include, exclude = []) => ({
  resolve: { alias },
  test: {
    name,
    env,
    include,
    exclude: ["**/node_modules/**", "test/runtimes/**", ...exclude],
    execArgv: ["--disallow-code-generation-from-strings"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
const once = ["test/**/*.once.test.ts"];

export default defineConfig({
  test: {
    projects: [
      project("wasm", { JSONXS_BACKEND: "wasm" }, ["test/**/*.test.ts"], once),
      project("js", { JSONXS_BACKEND: "js" }, ["test/**/*.test.ts"], once),
      project("once", { JSONXS_BACKEND: "auto" }, once),
    ],
    maxWorkers: "100%",
    coverage: { include: ["src/**"], exclude: ["src/generated/**"] },
  },
});
