// Finds and runs the examples of a Markdown page, against the built package.
//
//   ```js       an ES module. `expression; // => expected` asserts deep equality with a JavaScript
//               expression, and `expression; // throws CODE` an error with that code or name.
//   ```ts       the same, and `typeErrors` compiles it under `strict`.
//   ```console  `$ ` lines run in one bash, with `jsonxs` on the PATH; the rest is what they print.
//
// A module that makes a server must listen, or export its handler by default, and show a good request:
// `// POST /path body => status`, with the text of the answer after the status if that matters.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

export const root = fileURLToPath(new URL("../../", import.meta.url));

const FENCED_BLOCK = /^( *)(`{3,})(\w*).*\n([^]*?)^\1\2$/gm;

const RUNNABLE = ["js", "ts", "console"];
const SCRIPT_ALIAS = /^(javascript|typescript|[cm]?[jt]sx?)$/i;

function isRunnable({ language, line }) {
  if (RUNNABLE.includes(language)) return true;
  if (SCRIPT_ALIAS.test(language))
    throw new Error(`line ${line}: mark the block js or ts, so that it is run`);
  return false;
}

/** Each runnable block: its `language`, its `lines`, and the `line` of the page on which it starts. */
export function findExamples(markdown) {
  return [...markdown.matchAll(FENCED_BLOCK)]
    .map(({ 1: indent, 3: language, 4: body, index }) => ({
      language,
      line: markdown.slice(0, index).split("\n").length + 1,
      lines: body
        .split("\n")
        .slice(0, -1)
        .map((line) => line.slice(indent.length)),
    }))
    .filter(isRunnable);
}

/** Runs a program in a new folder from which the package and its dev dependencies resolve, as if installed. */
async function runInSandbox(program, args, files = {}) {
  const sandbox = mkdtempSync(join(tmpdir(), "jsonxs-docs-"));
  try {
    for (const folder of ["bin", "project/node_modules", "project/work"])
      mkdirSync(join(sandbox, folder), { recursive: true });
    symlinkSync(join(root, "node_modules"), join(sandbox, "node_modules"), "junction");
    symlinkSync(root, join(sandbox, "project/node_modules/jsonxs"), "junction");
    symlinkSync(join(root, "dist/cli.js"), join(sandbox, "bin/jsonxs"));
    const cwd = join(sandbox, "project/work");
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const PATH = [join(sandbox, "bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
    const options = { cwd, env: { ...process.env, PATH, FORCE_COLOR: undefined }, timeout: 60_000 };
    return await new Promise((resolve) => {
      execFile(program, args, options, (error, stdout, stderr) =>
        resolve({ error, stdout, stderr }),
      ).stdin.end();
    });
  } finally {
    rmSync(sandbox, { recursive: true });
  }
}

const CLAIM = /^\s*(?<expression>[^\s/].*?);\s*\/\/ (?:=> (?<expected>.+)|throws (?<code>\w+)\b.*)$/;
const LOOKS_LIKE_CLAIM = /\/\/\s*(=>|throws\b)/;

function toAssertion(text, line) {
  const { expression, expected, code } = CLAIM.exec(text)?.groups ?? {};
  if (!expression) throw new Error(`line ${line}: a claim must follow a whole statement on the same line`);
  if (expected) return `claims$.equal(${line}, (${expression}), (${expected}));`;
  const attempt = `try { (${expression}); } catch (error) { thrown$ = error; }`;
  return `{ let thrown$; ${attempt} claims$.threw(${line}, thrown$, "${code}"); }`;
}

const helper = (name) => JSON.stringify(new URL(name, import.meta.url));

/** The padding makes the line numbers of a message those of the page. */
const inPlace = (line, lines) => "\n".repeat(line - 1) + lines.join("\n");

const MAKES_SERVER = /\b(express|[fF]astify|Hono|createServer|serve|listen)[(<]|^export default |\/\/ POST /m;
const REQUEST = /\/\/ POST (?<path>\/\S*) (?<body>.+) => (?<status>\d{3})(?: (?<answer>.+))?$/;
const ROUTE = /\.post\("(\/[^"]*)"/g;

/** Adds to a module the code that sends requests to its server. */
function withRequests(source) {
  const requests = source.split("\n").flatMap((text, index) => {
    if (!text.includes("// POST ")) return [];
    if (!REQUEST.test(text)) throw new Error(`line ${index + 1}: expected "// POST /path body => status"`);
    return { line: index + 1, ...REQUEST.exec(text).groups };
  });
  if (!requests.some(({ status }) => status < 300))
    throw new Error('a server must show a good request, such as: // POST /orders {"id": 7} => 200');
  const paths = [
    ...requests.map(({ path }) => path),
    ...Array.from(source.matchAll(ROUTE), ([, path]) => path),
  ];
  const plan = JSON.stringify({ requests, paths: [...new Set(paths)] });
  const module = source.replace(/^export default /m, "handler$ = ");
  return `import { probe as probe$ } from ${helper("server.js")}; let handler$; ${module}\n;await probe$(handler$, ${plan});`;
}

/** These packages generate code, which jsonxs must do without. */
const NEEDS_EVAL = /from "(ajv|fastify)\b/;

/** Runs a `js` or `ts` block. Rejects if it fails, or if one of its claims is false or never reached. */
export async function runModule({ language, line, lines }) {
  const claimed = [];
  const body = lines.map((text, index) => {
    if (!LOOKS_LIKE_CLAIM.test(text)) return text;
    claimed.push(line + index);
    return toAssertion(text, line + index);
  });
  const preamble = `import * as claims$ from ${helper("claims.js")}; claims$.expectLines([${claimed}]);`;
  let source = preamble + inPlace(line, body);
  if (MAKES_SERVER.test(source)) source = withRequests(source);
  if (language === "ts") source = (await transform(source, { loader: "ts", target: "node20" })).code;
  const flags = NEEDS_EVAL.test(source) ? [] : ["--disallow-code-generation-from-strings"];
  const args = [...flags, "example.mjs"];
  const { error, stderr } = await runInSandbox(process.execPath, args, { "example.mjs": source });
  if (error) throw new Error(stderr || error.message);
}

/** What one run of the compiler says of `ts` blocks, each with its `page`: the empty string if all is well. */
export async function typeErrors(examples) {
  const files = Object.fromEntries(
    examples.map(({ page, line, lines }) => [
      `${page.replaceAll("/", "-")}-${line}.mts`,
      inPlace(line, lines),
    ]),
  );
  const flags =
    "--noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node --pretty false";
  const args = [join(root, "node_modules/typescript/bin/tsc"), ...flags.split(" "), ...Object.keys(files)];
  const { error, stdout } = await runInSandbox(process.execPath, args, files);
  return error ? stdout || error.message : "";
}

/** Runs a `console` block, and gives the output that it shows and the output that it had. */
export async function runSession({ lines }) {
  const commands = [];
  const shown = [];
  let continued = false;
  for (const text of lines) {
    const isCommand = continued || text.startsWith("$ ");
    if (isCommand) commands.push(continued ? text : text.slice(2));
    else shown.push(text);
    continued = isCommand && /[\\|]$/.test(text);
  }
  if (commands.length === 0) throw new Error("a console block needs a line that starts with `$ `");
  const { error, stdout } = await runInSandbox("bash", ["-c", ["exec 2>&1", ...commands].join("\n")]);
  // A command may fail on purpose, but bash itself must have run to the end.
  if (error && typeof error.code !== "number") throw error;
  const tidy = (text) => text.replace(/[ \t]+$/gm, "").trimEnd();
  return { shown: tidy(shown.join("\n")), printed: tidy(stdout) };
}
