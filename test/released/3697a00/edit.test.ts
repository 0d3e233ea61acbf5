import { raw } from "jsonxs";
import { diff, mergePatch, patch, PatchError, remove, set } from "jsonxs/edit";
import { pin } from "../pin.js";
import { bytesOf, cycle } from "../samples.js";

const ORDER = '{"id": 12345678901234567890, "price": 1.10, "tags": ["a"]}';
const CONFIG = '{\n\t// Checks\n\t"strict": false, // for now\n\t"lib": ["dom"],\n}\n';
const RELAXED = { relaxed: true };
const OPERATIONS = [
  { op: "test", path: "/price", value: 1.1 },
  { op: "add", path: "/tags/0", value: "z" },
  { op: "copy", from: "/tags", path: "/old" },
  { op: "move", from: "/price", path: "/cost" },
  { op: "replace", path: "/tags/1", value: null },
  { op: "remove", path: "/id" },
];

pin("3697a00/edit", {
  "patch of text and a value": () => [ORDER, JSON.parse(ORDER)].map((data) => patch(data, OPERATIONS)),
  "mergePatch of text and a value": () =>
    [ORDER, JSON.parse(ORDER)].map((data) => mergePatch(data, { id: null, paid: { by: "card" } })),
  "set replaces, appends and makes objects": () =>
    ["/price", "/tags/-", "/tags/1", "/a/b", ""].map((path) => set(ORDER, path, "x")),
  "set of raw text, with an encoding option": () => set("[]", "/0", [raw("1.50"), "é"], { ascii: true }),
  "set in bytes": () => set(bytesOf("\ufeff[1]"), "/0", 2),
  "set leaves its value alone"() {
    const data = { a: { n: 1 }, b: [] };
    const changed = set(data, "/a/n", 2);
    return [data, changed, changed.b === data.b];
  },
  remove: () => ["/id", "/tags/0", "/none"].map((path) => remove(ORDER, path)),
  "edits among comments": () => [
    set(CONFIG, "/strict", true, RELAXED),
    set(CONFIG, "/new", 1, RELAXED),
    remove(CONFIG, "/strict", RELAXED),
  ],
  "edits of a repeated key": () => [set('{"a": 1, "a": 2}', "/a", 3), remove('{"a": 1, "a": 2}', "/a")],
  "diff of members": () => diff(ORDER, '{"id": 12345678901234567891, "price": 1.1, "paid": true}'),
  // Only one patch is shortest here. Which one other changes to an array get is left open.
  "diff of an array that lost an element": () => diff({ a: [1, 2, 3] }, '{"a": [1, 3]}'),
  "an edit of bad text": () => set('{"a": 1} x', "/a", 2),
  "an unknown operation": () => patch(ORDER, [{ op: "swap", path: "/id" }]),
  "a malformed pointer": () => remove(ORDER, "id"),
  "an index past the end": () => set(ORDER, "/tags/5", 1),
  "a missing member": () => patch(ORDER, [OPERATIONS[0], { op: "remove", path: "/none" }]),
  "a failed test": () => patch(ORDER, [{ op: "test", path: "/price", value: 2 }]),
  "changes past maxDepth": () => diff(cycle(), cycle(), { maxDepth: 2 }),
  "copies past maxSize": () =>
    patch(
      ORDER,
      ["/a", "/b", "/c"].map((path) => ({ op: "copy", from: "", path })),
      { maxSize: 100 },
    ),
  "a PatchError made by hand": () => new PatchError("NOT_FOUND", "why", "/a", 2),
  "a refusal is a PatchError": () =>
    Promise.resolve()
      .then(() => remove(ORDER, "id"))
      .catch((error) => error instanceof PatchError),
});
