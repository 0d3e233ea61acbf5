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

  it("follows a link whose .. comes after another link", async () => {
    const { folder, path } = oldFile();
    fs.mkdirSync(join(folder, "a/b"), { recursive: true });
    fs.symlinkSync("a/b", join(folder, "short"));
    fs.symlinkSync("short/../data.json", join(folder, "link"));
    await writeJson(join(folder, "link"), 1);
    expect([textOf(join(folder, "link")), textOf(path)]).toEqual(["1", '"old"']);
  });

  it("refuses a loop of links", async () => {
    const path = join(scratchFolder(), "loop");
    fs.symlinkSync("loop", path);
    await expect(writeJson(path, 1)).rejects.toMatchObject({ code: "ELOOP" });
  });

  it("leaves the old contents to another hard link", async () => {
    const { folder, path } = oldFile();
    fs.linkSync(path, join(folder, "backup"));
    await writeJson(path, 1);
    expect([textOf(path), textOf(join(folder, "backup"))]).toEqual(["1", '"old"']);
  });

  it.each([0o444, 0o400, 0o555])("refuses a file of the read-only mode %i", async (mode) => {
    const { folder, path } = oldFile();
    fs.chmodSync(path, mode);
    const message = expect.stringContaining("read-only");
    await expect(writeJson(path, 1)).rejects.toMatchObject({ code: "EACCES", path, message });
    expect([textOf(path), fs.readdirSync(folder)]).toEqual(['"old"', ["data.json"]]);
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

describe.runIf(process.platform === "linux")("writeJson to a descriptor", () => {
  /** Runs `code` as "$@" in a line of shell, in which $LOG is a file that holds `"old"`. */
  function runInShell(line, code) {
    const { folder, path } = oldFile();
    fs.symlinkSync("/dev/stdout", join(folder, "link"));
    fs.symlinkSync("/dev/fd", join(folder, "fds"));
    const script = `import { writeJson } from "jsonxs/node"; const folder = process.argv[1]; ${code}`;
    const node = [process.execPath, "--input-type=module", "-e", script, folder];
    const options = { encoding: "utf8", env: { ...process.env, LOG: path } };
    const { stdout, stderr } = spawnSync("sh", ["-c", line, "sh", ...node], options);
    return { stdout, stderr, log: textOf(path) };
  }

  it.each([
    ["/dev/stdout", 1],
    ["/dev/stderr", 2],
    ["/dev/fd/1", 1],
    ["/dev/fd/7", 7],
    ["/proc/self/fd/7", 7],
    ["/proc/thread-self/fd/7", 7],
    ["/proc/${process.pid}/fd/7", 7],
    ["/proc/${process.ppid}/fd/7", 7],
    ["/dev/../dev//stdout", 1],
    ["file:///dev/stdout", 1],
    ["${folder}/link", 1],
    ["${folder}/fds/7", 7],
  ])("adds to a log through %s", (path, descriptor) => {
    const line = `exec ${descriptor}>> "$LOG"; "$@"; printf end >&${descriptor}`;
    const code = `for (const n of [1, 2]) await writeJson(\`${path}\`, [n]);`;
    expect(runInShell(line, code)).toEqual({ stdout: "", stderr: "", log: '"old"[1][2]end' });
  });

  it.each([
    ["a file", '"$@" > "$LOG"; cat "$LOG"'],
    ["a slow pipe", '"$@" | { sleep 0.3; cat; }'],
    ["a socket", '"$@"'],
  ])("keeps its place among other output to %s", (_, line) => {
    const code = `console.log("a".repeat(3e5)); await writeJson("/dev/stdout", "b".repeat(3e5)); console.log("c");`;
    expect(runInShell(line, code).stdout).toBe(`${"a".repeat(3e5)}\n"${"b".repeat(3e5)}"c\n`);
  });

  it("waits for a full pipe that does not block", () => {
    const code = `console.log("a"); await writeJson("/dev/fd/7", "b".repeat(3e5));`;
    expect(runInShell('"$@" 7>&1 | { sleep 0.3; cat; }', code).stdout).toBe(`a\n"${"b".repeat(3e5)}"`);
  });

  it.each([
    ['"$@" < "$LOG"', "/dev/stdin", "EBADF"],
    ['"$@"', "/dev/fd/999", "ENOENT"],
    ['"$@" | true', "/dev/stdout", "EPIPE"],
  ])("rejects under %s for %s", (line, path, stderr) => {
    const code = `await writeJson("${path}", "b".repeat(3e5)).catch((error) => process.stderr.write(error.code));`;
    expect(runInShell(line, code)).toEqual({ stdout: "", stderr, log: '"old"' });
  });
});
