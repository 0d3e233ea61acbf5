import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { readJson, writeJson } from "jsonxs/node";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/scratch.js";

const textOf = (path) => fs.readFileSync(path, "utf8");

function oldFile() {
  const folder = scratchFolder();
  const path = join(folder, "data.json");
  fs.writeFileSync(path, '"old"');
  return { folder, path };
}

describe("writeJson", () => {
  it("writes a new file by the encoding options, with the usual mode", async () => {
    const { folder, path: usual } = oldFile();
    const path = join(folder, "new.json");
    await writeJson(pathToFileURL(path), { b: "é", a: 1n }, { canonical: true, finalNewline: true });
    expect(textOf(path)).toBe('{"a":1,"b":"é"}\n');
    expect(fs.statSync(path).mode).toBe(fs.statSync(usual).mode);
  });

  it("replaces a file without touching what a reader has open", async () => {
    const { folder, path } = oldFile();
    const reader = fs.openSync(path);
    await writeJson(path, "new");
    expect([textOf(reader), textOf(path), fs.readdirSync(folder)]).toEqual(['"old"', '"new"', ["data.json"]]);
    fs.closeSync(reader);
  });

  it.each([0o600, 0o666, 0o755])("keeps the mode %i", async (mode) => {
    const { path } = oldFile();
    fs.chmodSync(path, mode);
    await writeJson(path, 1);
    expect(fs.statSync(path).mode & 0o7777).toBe(mode);
  });

  it.runIf(process.getuid?.() === 0)("keeps the owner", async () => {
    const { path } = oldFile();
    fs.chownSync(path, 1234, 5678);
    await writeJson(path, 1);
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  it.each(["data.json", "not-yet.json"])("writes through a link to %s", async (target) => {
    const { folder } = oldFile();
    const link = join(folder, "link.json");
    fs.symlinkSync(target, link);
    await writeJson(link, 1);
    expect([fs.readlinkSync(link), textOf(join(folder, target))]).toEqual([target, "1"]);
  });

  it("writes into a named pipe, and leaves it one", async () => {
    const path = join(scratchFolder(), "pipe");
    spawnSync("mkfifo", [path]);
    const [value] = await Promise.all([readJson(path), writeJson(path, [1])]);
    expect([value, fs.statSync(path).isFIFO()]).toEqual([[1], true]);
  });

  it("compresses a .gz file", async () => {
    const path = join(scratchFolder(), "data.json.gz");
    await writeJson(path, [1]);
    expect(gunzipSync(fs.readFileSync(path)).toString()).toBe("[1]");
  });

  it("leaves one whole document after writes that overlap", async () => {
    const { folder, path } = oldFile();
    const values = [..."abcdef"].map((letter) => letter.repeat(600_000));
    await Promise.all(values.map((value) => writeJson(path, value)));
    expect([values.includes(await readJson(path)), fs.readdirSync(folder)]).toEqual([true, ["data.json"]]);
  });

  it("leaves the old file whole if encoding fails", async () => {
    const { folder, path } = oldFile();
    await expect(writeJson(path, [1, NaN])).rejects.toMatchObject({ name: "EncodeError" });
    expect([textOf(path), fs.readdirSync(folder)]).toEqual(['"old"', ["data.json"]]);
  });

  it("leaves the old file whole if the disk takes only a part", () => {
    const { folder, path } = oldFile();
    const script = `import { writeJson } from "jsonxs/node";
      await writeJson(process.argv[1], "x".repeat(1e6)).catch((error) => console.log(error.code));`;
    const node = [process.execPath, "--input-type=module", "-e", script, path];
    const { stdout } = spawnSync("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", ...node], { encoding: "utf8" });
    expect([stdout, textOf(path), fs.readdirSync(folder)]).toEqual(["EFBIG\n", '"old"', ["data.json"]]);
  });

  it("names the target, not its draft, if the folder is missing", async () => {
    const path = join(scratchFolder(), "missing", "data.json");
    await expect(writeJson(path, 1)).rejects.toMatchObject({ code: "ENOENT", path });
  });

  it("refuses a web address", async () => {
    await expect(writeJson("http://127.0.0.1/data.json", 1)).rejects.toThrow(/expected a path/);
  });
});
