import fc from "fast-check";
import { fromJson } from "jsonxs";
import { diff, mergePatch, patch, PatchError, remove, set } from "jsonxs/edit";
import { expect, it } from "vitest";
import { check } from "../support/property.js";

const key = fc.constantFrom("a", "b", "0", "1", "-", "", "é/~", '",:', "__proto__");
const scalar = fc.constantFrom(null, true, 1, -2.5, "x", "// ]\n😀,");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));
const isContainer = (item) => typeof item === "object" && item !== null;
const document = value.filter(isContainer);
const dice = fc
  .infiniteStream(fc.noBias(fc.nat(9999)))
  .map((stream) => (list) => list[stream.next().value % list.length]);
const SPACES = ["", "", " ", "\n  ", "\r\n\t", "\n\n"];
const COMMENTS = [...SPACES, " // c,\n", "/* ] */", "\n # c\n ", " /*\n*/ "];

/** Text with blanks wherever they may stand, and some keys repeated. */
function scatter(item, pick, relaxed) {
  const blank = () => pick(relaxed ? COMMENTS : SPACES);
  if (!isContainer(item)) return blank() + JSON.stringify(item) + blank();
  const member = (name, child) =>
    `${blank()}${JSON.stringify(name)}${blank()}:${scatter(child, pick, relaxed)}`;
  const parts = Array.isArray(item)
    ? item.map((child) => scatter(child, pick, relaxed))
    : Object.entries(item).flatMap(([name, child]) => [
        ...(pick([0, 0, 0, 1]) ? [member(name, pick([child, 7]))] : []),
        member(name, child),
      ]);
  const inside = parts.join() + (relaxed && parts.length > 0 ? pick(["", ","]) : "") + blank();
  return blank() + (Array.isArray(item) ? `[${inside}]` : `{${inside}}`) + blank();
}

const escape = (step) => step.replaceAll("~", "~0").replaceAll("/", "~1");
function pointersIn(item, path = "") {
  if (!isContainer(item)) return [path];
  const below = Object.entries(item).flatMap(([name, child]) => pointersIn(child, `${path}/${escape(name)}`));
  return [path, ...below, ...below, path + (Array.isArray(item) ? "/-" : "/new")];
}

function outcome(action) {
  try {
    return { result: action() };
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    return { error: [error.code, error.index, error.message] };
  }
}

/** Operations of which each, but perhaps the last, applies to the result of those before it. */
function operationsFor(start, values, pick) {
  const operations = [];
  let now = start;
  for (const given of values) {
    const pointers = pointersIn(now);
    const op = pick(["add", "add", "remove", "remove", "replace", "move", "copy", "test"]);
    const operation = { op, path: pick(pointers), from: pick(pointers), value: given };
    const { result, error } = outcome(() => patch(now, [operation]));
    if (error && operations.length < values.length - 1) continue;
    operations.push(operation);
    if (!isContainer((now = result))) break;
  }
  return operations;
}

const values = fc.array(value, { minLength: 1, maxLength: 8 });
const json = (item) => JSON.stringify(item);

it("editing text and decoding it equals decoding it and editing", () => {
  const property = fc.property(document, values, dice, fc.boolean(), (start, given, pick, relaxed) => {
    const text = scatter(start, pick, relaxed);
    const before = json(start);
    const operations = operationsFor(start, given, pick);
    const pointer = pick(pointersIn(start)) + pick(["", "", "/x/y"]);
    for (const edit of [
      (data) => patch(data, operations, { relaxed }),
      (data) => mergePatch(data, given[0], { relaxed }),
      (data) => set(data, pointer, given[0], { relaxed }),
      (data) => remove(data, pointer, { relaxed }),
    ]) {
      const label = json({ text, operations, pointer, edit: String(edit) });
      const onText = outcome(() => edit(text));
      expect(json(outcome(() => fromJson(edit(text), { relaxed }))), label).toBe(
        json(outcome(() => edit(start))),
      );
      expect(
        outcome(() => Buffer.from(edit(Buffer.from(text))).toString()),
        label,
      ).toEqual(onText);
    }
    expect(json(start)).toBe(before);
  });
  check(property, 400);
});

it("selecting the named members gives the same text as listing all, which relaxed does", () => {
  const property = fc.property(document, values, dice, (start, given, pick) => {
    const text = scatter(start, pick, false);
    const operations = operationsFor(start, given.slice(0, 3), pick);
    expect(
      outcome(() => patch(text, operations)),
      json({ text, operations }),
    ).toEqual(outcome(() => patch(text, operations, { relaxed: true })));
  });
  check(property, 400);
});

it("a patch of many operations equals those operations one at a time", () => {
  const property = fc.property(document, values, dice, (start, given, pick) => {
    const operations = operationsFor(start, given, pick).slice(0, -1);
    const stepwise = operations.reduce((text, operation) => patch(text, [operation]), json(start));
    expect(json(patch(start, operations))).toBe(json(JSON.parse(stepwise)));
  });
  check(property);
});

it("patch(a, diff(a, b)) is b", () => {
  const property = fc.property(document, value, (a, b) => {
    const operations = diff(a, json(b));
    expect(patch(a, operations)).toEqual(b);
    expect(JSON.parse(patch(json(a), operations))).toEqual(b);
    expect(diff(json(a), a)).toEqual([]);
  });
  check(property);
});
