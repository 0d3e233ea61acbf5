import { constants } from "node:buffer";
import { execFile } from "node:child_process";
import { createReadStream, statSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { collect } from "../support/streams.js";

/** Runs Node with a heap far smaller than the data, and gives what it prints. */
async function runCapped(...args) {
  const { stdout } = await promisify(execFile)(process.execPath, ["--max-old-space-size=32", ...args]);
  return stdout;
}
const runScript = async (script, ...args) =>
  JSON.parse(await runCapped("--expose-gc", "--input-type=module", "-e", script, ...args));

it.each([
  ["the elements of one huge array", '{"rows":[', ",", "0]}", { path: "/rows/*" }],
  ["NDJSON", "", "\n", "0", { format: "ndjson" }],
])("memory does not rise while streaming %s", async (_, ...shape) => {
  const { count, rise } = await runScript(
    `import { decodeStream } from "jsonxs/stream";
    const [opener, separator, closer, options] = JSON.parse(process.argv[1]);
    const kept = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    function* source() {
      yield Buffer.from(opener);
      for (let id = 0; id < 1e6; ) {
        let text = "";
        do text += '{"id":' + id + ',"name":"user é ' + id + '","tags":["a","b"]}' + separator;
        while (++id % 1000);
        yield Buffer.from(text);
      }
      yield Buffer.from(closer);
    }
    let count = 0, early, rise;
    for await (const row of decodeStream(source(), options)) {
      if (row.id === 100_000) early = kept();
      if (row.id === 999_000) rise = kept() - early;
      count++;
    }
    console.log(JSON.stringify({ count, rise }));`,
    JSON.stringify(shape),
  );
  expect(count).toBe(1_000_001);
  expect(rise).toBeLessThan(2e6);
});

describe("a file beyond the engine's string limit", () => {
  const block = Buffer.from(`{"text": "${"x".repeat(1000)}"},\n`.repeat(1000));
  const blocks = Math.ceil(constants.MAX_STRING_LENGTH / block.length) + 2;
  let folder, path;

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), "jsonxs-"));
    path = join(folder, "large.json");
    await writeFile(path, ["[", ...Array(blocks).fill(block), '{"last": 1.50}]']);
  });
  afterAll(() => rm(folder, { recursive: true }));

  it("is streamed by path", async () => {
    const script = `import { open } from "jsonxs/node";
      import { decodeStream } from "jsonxs/stream";
      let count = 0, last;
      for await (last of decodeStream(await open(process.argv[1]), { path: "/*" })) count++;
      console.log(JSON.stringify([count, last]));`;
    expect(await runScript(script, path)).toEqual([blocks * 1000 + 1, { last: 1.5 }]);
  });

  it("is read by readJson", async () => {
    const script = `import { readJson } from "jsonxs/node";
      const rows = await readJson(process.argv[1], { filterJsonSingleKeyObject: { text: (text) => text.length } });
      console.log(JSON.stringify([rows.length, ...rows.slice(-2)]));`;
    expect(await runScript(script, path)).toEqual([blocks * 1000 + 1, 1000, { last: 1.5 }]);
  });

  it("is minified in place, and still valid, by the command", async () => {
    const { size } = statSync(path);
    await runCapped("dist/cli.js", "minify", "--write", path);
    const minified = size - 2 * blocks * 1000;
    const tail = await collect(createReadStream(path, { start: minified - 17 }));
    expect(tail.join("")).toBe('},{"last":1.50}]\n');
    await runCapped("dist/cli.js", "validate", path);
  });
});
