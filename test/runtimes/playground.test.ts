import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ALLOWS_WASM, BROWSERS, FORBIDS_WASM, useBrowser, useBuild } from "./support/browser.js";
import { visit } from "./support/playground.js";

const site = useBuild("examples/playground");

/** For each tool that has an entry of its own: a string that only that entry's code has, and its sample's result. */
const ENTRIES = {
  partial: ["no piece after end()", '"Pour it over two s"\n  ]\n}'],
  pointer: ["an array of JSON Pointers", '"煎茶 🍵"'],
  jsonpath: ["a value that is not compared", '[\n  "煎茶 🍵",\n  "Kettle"\n]'],
  jmespath: ["not_null", '[\n  {\n    "name": "Cup",'],
  jq: ["input_line_number", '"id": 9007199254740993,\n  "total": 106'],
  patch: ["TEST_FAILED", '"tax":     7.70,\n\n  "regions": ["eu", "jp", "us"],\n  "open": true // until'],
  schema: ["unevaluatedProperties", "Line 4, column 32, at /items/0/price"],
};

describe.each(BROWSERS)("in %s, the playground", (name) => {
  const open = useBrowser(name, site);
  const start = (policy = ALLOWS_WASM) => visit(open(policy));

  it("has a sample for each tool, and fetches an entry only when its tool is chosen", async () => {
    const { fetched, choose, output } = await start();
    const code = () =>
      fetched
        .filter((path) => path.endsWith(".js"))
        .map((path) => readFileSync(join(site, "dist", path), "utf8"))
        .join("");
    const loaded = () => Object.keys(ENTRIES).filter((tool) => code().includes(ENTRIES[tool][0]));
    expect(await output()).toContain('"id": 9007199254740993,');
    await choose("json5");
    expect(await output()).toContain('"port": 8080,');
    expect(loaded()).toEqual([]);

    const chosen = [];
    for (const [tool, [, result]] of Object.entries(ENTRIES)) {
      await choose(tool);
      chosen.push(tool);
      expect(await output()).toContain(result);
      expect(loaded()).toEqual(chosen);
    }
    await choose("merge");
    expect(await output()).toContain('"account": 12345678901234567890,\n  "tax":     8.10,');
  });

  it("works without WebAssembly, but for jq, which says why", async () => {
    const { text, choose, output } = await start(FORBIDS_WASM);
    expect(await text("#backend")).toBe("JavaScript backend");
    expect(await output()).toContain('"id": 9007199254740993,');
    await choose("jq");
    expect(await text(".problem")).toContain("WebAssembly");
  });

  it("races JSON.parse", async () => {
    const { text, texts, choose, fill, click, output } = await start();
    expect(await text("#backend")).toBe("WebAssembly SIMD");
    await choose("speed");
    expect(await texts(".heat h3")).toEqual([
      expect.stringMatching(/^From a string: \d+\.\d\d×/),
      expect.stringMatching(/^From bytes: \d+\.\d\d×/),
    ]);
    await fill("#input", "[1,]");
    await click("[name=relaxed]");
    expect(await output()).toContain("nothing to race");
  });

  it("marks an error in place, and follows the options", async () => {
    const { text, fill, click, marks, output } = await start();
    await fill("#input", '{"b": 1,\n "🍵": [2,]}');
    expect(await text(".problem")).toMatch(/^Line 2, column 10/);
    expect(await marks()).toEqual([['{"b": 1,\n "🍵": [2,', "]"]]);
    for (const option of ["relaxed", "ascii", "indent"]) await click(`[name=${option}]`);
    expect([await output(), await marks()]).toEqual(['{"b": 1, "\\ud83c\\udf75": [2]}', []]);
    await fill("#input", '\ufeff["🍵", ?]');
    expect(await marks()).toEqual([['\ufeff["🍵", ', "?"]]);
  });

  it("marks each error of a schema, in text and in a file, and goes to it", async () => {
    const { page, choose, fill, drop, click, marks, output } = await start();
    const document = '{"é🍵": -1.5,\n "茶": 2, "b": "🍵\\"x"}';
    await choose("schema");
    await fill("#argument", '{"additionalProperties": {"type": "integer"}}');
    const windowsFile = (encoding) => Buffer.from(`\ufeff${document.replace("\n", "\r\n")}`, encoding);
    for (const give of [
      () => fill("#input", document),
      () => drop("narrow.json", windowsFile("utf8")),
      () => drop("wide.json", windowsFile("utf16le")),
    ]) {
      await give();
      expect(await marks()).toEqual([
        ['{"é🍵": ', "-1.5"],
        [',\n "茶": 2, "b": ', '"🍵\\"x"'],
      ]);
    }
    await click(".problem:last-child");
    const selected = (area) => area.value.slice(area.selectionStart, area.selectionEnd);
    expect(await page.$eval("#input", selected)).toBe('"🍵\\"x"');
    await fill("#argument", "{}");
    expect([await output(), await marks()]).toEqual(["The document is valid.", []]);
  });

  it("marks a fault of the query, patch or schema there, and not in the document", async () => {
    const { choose, fill, marks } = await start();
    for (const [tool, before, fault, after] of [
      ["jsonpath", "$['🍵']", "!", ""],
      ["jq", '"🍵" | ', "n", "ope"],
      ["merge", '{"🍵": ', "?", "}"],
      ["schema", '{"title": "🍵", "type": ', '"text"', "}"],
      ["schema", '{"🍵": ', "?", "}"],
    ]) {
      await choose(tool);
      await fill("#argument", before + fault + after);
      expect([await marks("#argument"), await marks()]).toEqual([[[before, fault]], []]);
    }
  });

  it("takes a query that was ended with Enter", async () => {
    const { choose, fill, output } = await start();
    for (const [tool, query, result] of [
      ["pointer", "/paid\n", "true\n"],
      ["jsonpath", "$.paid\n", "[\n  true\n]\n"],
    ]) {
      await choose(tool);
      await fill("#argument", query);
      expect(await output()).toBe(result);
    }
  });

  it("cuts partial input where the slider stands, even inside a character", async () => {
    const { choose, fill, marks, output } = await start();
    await choose("partial");
    await fill("#input", '["abc🍵🍵"]');
    await fill("#share", 73);
    expect([await output(), await marks()]).toEqual(['[\n  "abc🍵"\n]\n', [["", '["abc🍵']]]);
  });

  it("never shows the answer to earlier input, and stops a program that does not end", async () => {
    const { page, choose, enter, fill } = await start();
    await choose("jq");
    const shown = await page.evaluateHandle(() => {
      const output = document.querySelector("#output");
      const all = [];
      new MutationObserver(() => all.push(output.textContent)).observe(output, { childList: true });
      return all;
    });
    await fill("#argument", "last(range(20000))", "1");
    await enter("#argument", "until(false; .)");
    await fill("#argument", "2");
    expect(await shown.jsonValue()).toEqual(["1\n", "2\n"]);
  });

  it("works by keyboard, and keeps the user's document from tool to tool", async () => {
    const { page, press, output } = await start();
    const pressAll = async (...keys) => {
      for (const key of keys) await press(key);
    };
    await pressAll("Tab", "ArrowRight", "Tab", "Tab", "Tab", "Enter", "Tab", ..."{a:1}");
    expect(await output()).toBe('{\n  "a": 1\n}\n');
    await page.focus("#tools :checked");
    await pressAll("ArrowRight", "ArrowRight");
    await page.focus("#argument");
    await page.$eval("#argument", (area) => area.select());
    await pressAll(..."/a");
    expect(await output()).toBe("1\n");
  });

  it("decodes the bytes of a dropped file, and all of one that is too long to show", async () => {
    const { text, drop, marks } = await start();
    await drop("latin.json", Buffer.from('[\r\n"caf\xe9"]', "latin1"));
    expect(await marks()).toEqual([['[\n"caf', "\ufffd"]]);
    await drop("long.json", Buffer.from(`[${"1234567890,".repeat(10).concat("\n").repeat(2000)}?]`));
    expect(await text("#input-note")).toContain("the start is shown");
    expect(await text(".problem")).toMatch(/^Line 2001, column 1/);
    expect(await marks()).toEqual([]);
  });

  it("keeps text as text, in results, errors, marks and a file's name", async () => {
    const { text, texts, choose, fill, drop, output } = await start();
    const markup = "<img src=x>";
    for (const act of [
      () => fill("#input", JSON.stringify({ [markup]: markup })),
      () => choose("schema").then(() => fill("#argument", '{"additionalProperties": {"const": 1}}')),
      () => choose("jq").then(() => fill("#argument", `error("${markup}")`)),
      () => choose("json"),
      () => drop(markup, Buffer.from(`{"${markup}": [?${markup}]}`)),
    ]) {
      await act();
      expect(await output()).toContain(markup);
      expect(await texts("img")).toEqual([]);
    }
    expect(await text("#input-note")).toContain(markup);
  });
});
