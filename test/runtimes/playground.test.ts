import { expect, it } from "vitest";
import { ALLOWS_WASM, FORBIDS_WASM, useSite } from "./support/browser.js";

const open = useSite("examples/playground");

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await page.dispatchEvent("#input", "drop", { dataTransfer });
  await page.locator("#input-note", { hasText: name }).waitFor();
}

/** The text in front of the error's mark, and the text under it. */
const mark = (page) => page.$eval("mark", (node) => [node.previousSibling.textContent, node.textContent]);

it.each([
  ["WebAssembly SIMD", ALLOWS_WASM],
  ["JavaScript backend", FORBIDS_WASM],
])("decodes its sample and races JSON.parse: %s", async (badge, policy) => {
  const page = await open(policy);
  expect(await page.textContent("#backend")).toBe(badge);
  expect(await page.textContent("#output")).toContain('"id": 9007199254740993,');
  await page.click("#race");
  await page.waitForSelector(".heat");
  expect(await page.locator(".heat h3").allTextContents()).toEqual([
    expect.stringMatching(/^From a string: \d+\.\d\d×/),
    expect.stringMatching(/^From bytes: \d+\.\d\d×/),
  ]);
});

it("marks an error in place, and follows the options", async () => {
  const page = await open();
  await page.fill("#input", '{"b": 1,\n "🍵": [2,]}');
  expect(await page.textContent("#error-place")).toMatch(/^Line 2, column 10/);
  expect(await mark(page)).toEqual(['{"b": 1,\n "🍵": [2,', "]"]);

  await page.check("[name=relaxed]");
  await page.check("[name=ascii]");
  await page.uncheck("[name=indent]");
  expect(await page.isVisible("#error")).toBe(false);
  expect(await page.textContent("#output")).toBe('{"b": 1, "\\ud83c\\udf75": [2]}');
  await page.click("#race");
  await page.getByText("nothing to race").waitFor();
});

it("decodes the bytes of a dropped file", async () => {
  const page = await open();
  await drop(page, "wide.json", Buffer.from('\ufeff"é"', "utf16le"));
  expect(await page.textContent("#output")).toBe('"é"\n');
  await drop(page, "latin.json", Buffer.from('[\r\n"caf\xe9"]', "latin1"));
  expect(await mark(page)).toEqual(['[\n"caf', "\ufffd"]);
});

it("decodes all of a document that is too long to show", async () => {
  const page = await open();
  await drop(page, "long.json", Buffer.from(`[${"1,\n".repeat(100_000)}?]`));
  expect(await page.textContent("#input-note")).toContain("the start is shown");
  expect(await page.textContent("#error-place")).toMatch(/^Line 100001, column 1/);
});

it("keeps text as text, in the output, the error and a file's name", async () => {
  const page = await open();
  const markup = "<img src=x>";
  await page.fill("#input", JSON.stringify({ [markup]: markup }));
  expect(await page.textContent("#output")).toContain(`"${markup}": "${markup}"`);
  expect(await page.locator("img").count()).toBe(0);
  await drop(page, markup, Buffer.from(`{"${markup}": [${markup}]}`));
  expect(await page.textContent("#error-place")).toContain(markup);
  expect(await page.locator("img").count()).toBe(0);
});
