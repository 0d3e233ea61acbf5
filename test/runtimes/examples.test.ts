// Runs the commands in the examples' READMEs as a reader would: from the root of the checkout.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { ENVIRONMENT, inCheckout, NEWEST_NODE, run, tool } from "./support/commands.js";
import { bundleWithWrangler, wranglerEnvironment } from "./support/workerd.js";

const cwd = inCheckout(".");
const withoutId = (text) => text.trim().replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/, "ID");

/** Each `sh` block, with the `text` block after it if there is one. */
function stepsOf(example) {
  const readme = readFileSync(inCheckout(`examples/${example}/README.md`), "utf8");
  const blocks = readme.matchAll(/```sh\n(.+)\n```(?:\n\n```text\n([^]*?)```)?/g);
  return Array.from(blocks, ([, command, shown]) => ({ command, shown }));
}

/** Starts the pinned wrangler on a free port, for the length of a test. Gives its host and port. */
async function serve(command) {
  const local = `${command.replace("npx wrangler", "exec wrangler")} --ip 127.0.0.1 --port 0 --inspector-port 0`;
  const PATH = [dirname(NEWEST_NODE), tool(""), process.env.PATH].join(delimiter);
  const env = { ...ENVIRONMENT, ...wranglerEnvironment(), PATH };
  const child = spawn("bash", ["-c", local], { cwd, env, detached: true });
  const closed = once(child, "close");
  onTestFinished(async () => {
    // Its whole process group, which holds workerd.
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  });
  let printed = "";
  for (const output of [child.stdout, child.stderr]) output.on("data", (text) => (printed += text));
  await expect.poll(() => printed, { timeout: 60_000 }).toMatch(/Ready on http:.*\n/);
  expect(printed).not.toMatch(/warning/i);
  return /(?<=Ready on http:\/\/)[\d.:]+/.exec(printed)[0];
}

it.each(["worker", "gateway"])("examples/%s answers as its README shows", async (example) => {
  const [start, ...requests] = stepsOf(example);
  const host = await serve(start.command);
  expect(requests).not.toEqual([]);
  for (const { command, shown } of requests) {
    const answer = await run("bash", ["-c", command.replace("localhost:8787", host)]);
    expect(withoutId(answer)).toBe(withoutId(shown));
  }
});

it("examples/parallel prints what its README shows", async () => {
  const [{ command, shown }] = stepsOf("parallel");
  expect(await run("bash", ["-c", command], { cwd })).toBe(shown);
});

it("gives a worker its WebAssembly in a clone too", async () => {
  const files = readdirSync(await bundleWithWrangler(inCheckout("examples/worker")));
  expect(files).toContainEqual(expect.stringMatching(/scanner\.wasm$/));
});
