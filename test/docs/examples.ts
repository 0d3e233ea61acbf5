// Finds and runs the examples of a Markdown page, against the built package.
//
//   ```js       an ES module. `expression; // => expected` asserts deep equality with a JavaScript
//               expression, and `expression; // throws CODE` an error with that code or name.
//   ```console  `$ ` lines run in one bash, with `jsonxs` on the PATH; the rest is what they print.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));

const FENCED_BLOCK = /^( *)(`{3,})(\w*).*\n([^]*?)^\1\2$/gm;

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
    .filter(({ language }) => language === "js" || language === "console");
}

/** The other packages that recipes import. */
const COMPANIONS = ["eventsource-parser", "jsonrepair"];

/** Runs a program in a new folder from which the package resolves, as if installed. */
async function runInSandbox(program, args, files = {}) {
  const sandbox = mkdtempSync(join(tmpdir(), "jsonxs-docs-"));
  try {
    for (const folder of ["node_modules", "bin", "work"]) mkdirSync(join(sandbox, folder));
    symlinkSync(root, join(sandbox, "node_modules/jsonxs"), "junction");
    for (const name of COMPANIONS)
      symlinkSync(join(root, "node_modules", name), join(sandbox, "node_modules", name), "junction");
    symlinkSync(join(root, "dist/cli.js"), join(sandbox, "bin/jsonxs"));
    const cwd = join(sandbox, "work");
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

/** Runs a `js` block. Rejects if it fails, or if one of its claims is false or never reached. */
export async function runModule({ line, lines }) {
  const claimed = [];
  const body = lines.map((text, index) => {
    if (!LOOKS_LIKE_CLAIM.test(text)) return text;
    claimed.push(line + index);
    return toAssertion(text, line + index);
  });
  const helper = JSON.stringify(new URL("claims.js", import.meta.url));
  const preamble = `import * as claims$ from ${helper}; claims$.expectLines([${claimed}]);`;
  // The padding makes the line numbers of a stack trace those of the page.
  const source = preamble + "\n".repeat(line - 1) + body.join("\n");
  const args = ["--disallow-code-generation-from-strings", "example.mjs"];
  const { error, stderr } = await runInSandbox(process.execPath, args, { "example.mjs": source });
  if (error) throw new Error(stderr || error.message);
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
