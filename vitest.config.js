import { defineConfig } from "vitest/config";
import { BUILT, resolvePackage } from "./test/support/resolve-package.ts";
import { skippedSuites } from "./test/support/skipped-suites.ts";

// Coverage and watching need the files of src/ one by one.
const isBuilt = process.argv.includes("run") && !process.argv.includes("--coverage");
const plugins = [resolvePackage(isBuilt)];

const project = (name, env, include, exclude = []) => ({
  plugins,
  test: {
    name,
    // No test speaks TLS, and reading extra certificates slows the start of every process.
    env: { ...env, NODE_EXTRA_CA_CERTS: "" },
    include,
    exclude: ["**/node_modules/**", "test/runtimes/**", ...exclude],
    server: { deps: { external: [BUILT] } },
    execArgv: ["--disallow-code-generation-from-strings"],
    // The files of one backend share a process and its modules, so a test puts back whatever it changes.
    isolate: env.JSONXS_BACKEND === "auto",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

const all = ["test/**/*.test.ts"];
/** These choose their own backends, in a fresh process. All other files run on each. */
const once = ["test/**/*.once.test.ts"];
/** These are slow by nature. */
const slowOnEach = "test/**/*.slow.test.ts";
const slowOnce = "test/**/*.slow.once.test.ts";
const slow = [slowOnEach, slowOnce];
/** These reach a backend only through the codec, so their second run can wait. */
const features = ["test/{cli,node,query,schema,table,values}/**/*.test.ts"];
/** So can that of these, which are long. Shorter files test the same features on both backends. */
const long = [
  "test/api/{incremental,text-tools}.test.ts",
  "test/decode/{properties,shapes,suites}.test.ts",
  "test/edit/{properties,text}.test.ts",
  "test/stream/chunking.test.ts",
  "test/trust/isolation.test.ts",
];
/** These start a process for each run in any project. */
const alwaysSpawned = ["test/cli/convert-eval.test.ts"];

const wasm = { JSONXS_BACKEND: "wasm" };
const js = { JSONXS_BACKEND: "js" };
const auto = { JSONXS_BACKEND: "auto" };

// `npm test` leaves out the projects named `slow-…`.
export default defineConfig({
  test: {
    projects: [
      project("wasm", wasm, all, [...once, ...slow]),
      project("js", js, all, [...once, ...slow, ...features, ...long]),
      project("once", auto, once, slow),
      project("slow-wasm", wasm, [slowOnEach]),
      project("slow-js", js, [slowOnEach, ...features, ...long], once),
      project("slow-once", auto, [slowOnce]),
      // The command's tests again, each run in a process of the built command.
      project(
        "slow-spawn",
        { ...auto, JSONXS_SPAWN: "1" },
        ["test/cli/*.test.ts", "test/released/**/{command.once,stored}.test.ts"],
        alwaysSpawned,
      ),
    ],
    reporters: ["default", skippedSuites],
    maxWorkers: "100%",
    coverage: { include: ["src/**"], exclude: ["src/generated/**"] },
  },
});
