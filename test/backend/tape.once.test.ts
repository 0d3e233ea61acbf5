import { readFileSync } from "node:fs";
import { fromJson } from "jsonxs";
import { expect, it } from "vitest";
import { Region } from "../../assembly/shared/layout.js";
import { Reg } from "../../assembly/shared/scanner.js";
import { Tag } from "../../assembly/shared/tape.js";
import { registers, words } from "../../src/backend/views.js";
import { numbered, record } from "../decode/records.js";

it("writes the tape that docs/architecture.md shows", () => {
  const page = readFileSync("docs/architecture.md", "utf8");
  const [, text] = /```json\s+(.*)/.exec(page);
  fromJson(text, { backend: "wasm" });
  const shown = Array.from(page.matchAll(/^\| `(0x\w+)`/gm), ([, word]) => Number(word));
  expect([...words.subarray(Region.Tape >> 2, registers[Reg.Tape] >> 2)]).toEqual(shown);
});

it("finds a shape for each record while the trie has room", () => {
  const texts = numbered(1500, (shape) => record(numbered(10, (key) => `s${shape}k${key}`)));
  const asMaps = texts.filter((text) => {
    fromJson(text, { backend: "wasm" });
    return (words[Region.Tape >> 2] & 7) !== Tag.Object;
  });
  expect(asMaps).toEqual([]);
});
