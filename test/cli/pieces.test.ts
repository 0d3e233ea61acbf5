// The parts of the command whose results must not depend on where the input is cut.
import fc from "fast-check";
import { expect, it } from "vitest";
import { Highlighter } from "../../src/cli/terminal/highlight.js";
import { indentedRecordEnds } from "../../src/cli/output/hold-back.js";
import { RecentBytes } from "../../src/cli/input/recent-bytes.js";
import { ANY, ChunkDecoder } from "../../src/decode/index.js";
import { decodePrefix } from "../../src/decode/with-reviver.js";
import { DEFAULT_SETTINGS } from "../../src/options/settings.js";
import { Records } from "../../src/io/records.js";
import { cut } from "../support/streams.js";
import { check } from "../support/property.js";
import { SAVED_FORMS } from "../support/saved.js";

const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
const value = fc.oneof(
  fc.string({ unit: "grapheme", maxLength: 300, size: "max" }),
  fc.integer(),
  fc.constant({ a: [] }),
);

it("the text of each record is still kept when its value is given", () => {
  const forms = fc.constantFrom(...SAVED_FORMS.filter(([form]) => form.startsWith("UTF")));
  check(
    fc.property(fc.array(fc.array(value)), forms, sizes, fc.boolean(), (lines, [, save], cuts, recover) => {
      const bytes = save(lines.map((line) => JSON.stringify(line) + "\n").join(""));
      const decoder = new ChunkDecoder(DEFAULT_SETTINGS, {
        form: "located",
        format: "ndjson",
        paths: [[ANY]],
        recover,
      });
      const [records, recent, found] = [new Records(decoder), new RecentBytes(), []];
      for (const chunk of [...cut(bytes, cuts), undefined]) {
        recent.dropBefore(decoder.pendingOffset);
        if (chunk) recent.add(chunk);
        for (const { value: built, start } of [...records.take(chunk)].flat()) {
          found.push([start.line, built, decodePrefix(recent.from(start.offset), DEFAULT_SETTINGS)[0]]);
        }
      }
      expect(found).toEqual(lines.flatMap((line, index) => line.map((item) => [index + 1, item, item])));
    }),
  );
});

it("what is kept does not grow when it is read after every chunk", () => {
  const recent = new RecentBytes();
  for (let turn = 0; turn < 100; turn++) {
    recent.dropBefore(Infinity);
    recent.add(new Uint8Array(10_000));
    expect(recent.from(recent.end - 1).buffer.byteLength).toBeLessThan(20_000);
  }
});

it("colour changes no text, and no character's colour depends on the pieces", () => {
  // oxlint-disable-next-line no-control-regex
  const RUN = /\x1b\[(\d+)m([^\x1b]*)/g;
  const paint = (pieces) => {
    const highlighter = new Highlighter();
    const painted = "\x1b[39m" + Array.from(pieces, (piece) => highlighter.paint(piece)).join("");
    return [...painted.matchAll(RUN)].flatMap(([, colour, text]) =>
      text.split("").map((unit) => [unit, colour]),
    );
  };
  check(
    fc.property(fc.json({ stringUnit: "binary" }), fc.integer({ min: 1, max: 9 }), (text, size) => {
      const whole = paint([text]);
      expect(whole.map(([unit]) => unit).join("")).toBe(text);
      expect(paint(cut(text, [size]))).toEqual(whole);
    }),
  );
});

it("the last whole record of indented text is found in each piece", () => {
  check(
    fc.property(fc.array(fc.jsonValue()), sizes, fc.boolean(), (values, cuts, isFlat) => {
      const texts = values.map(
        (item) => JSON.stringify(item, null, 1).replace(/^ +/gm, isFlat ? "" : "$&") + "\n",
      );
      let [total, start] = [0, 0];
      const ends = texts.map((text) => (total += Buffer.byteLength(text)));
      const findEnd = indentedRecordEnds();
      for (const piece of cut(Buffer.from(texts.join("")), cuts)) {
        const last = ends.findLast((end) => end <= start + piece.length) ?? 0;
        expect(findEnd(piece)).toBe(Math.max(last - start, 0));
        start += piece.length;
      }
    }),
  );
});
