// Edits of text, bytes and values, against a plain model of what each edit does to a value.
import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { keyName, keyNames, spellKey } from "./keys.ts";
import { isErrorNamed, type Library, type Random, target } from "./target.ts";

/** An object or an array. */
type Container = Record<string, unknown>;

const SCALARS = [null, true, 0, -2.5, 1e21, "", "x", "// ]\r\n😀,", '"}'];
const COMMENTS = [" // c,\n", "/* ] */", "\n # c\n ", " /*\n*/ "];

const isContainer = (value: unknown): value is Container => typeof value === "object" && value !== null;
const isObject = (value: unknown): value is Container => isContainer(value) && !Array.isArray(value);
const clone = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));
const toPointer = (steps: string[]) =>
  steps.map((step) => `/${step.replace(/~/g, "~0").replace(/\//g, "~1")}`).join("");
const childOf = (value: unknown, step: string): unknown =>
  isContainer(value) && Object.hasOwn(value, step) && !(Array.isArray(value) && step === "length")
    ? value[step]
    : undefined;
const find = (root: unknown, steps: string[]) => steps.reduce(childOf, root);
const put = (object: unknown, name: string, value: unknown) =>
  Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });

function anyValue(random: Random, depth: number): unknown {
  return depth > 0 && random.chance(0.6) ? container(random, depth) : random.pick(SCALARS);
}

function container(random: Random, depth: number): object {
  const inner = () => anyValue(random, depth - 1);
  if (random.chance(0.03)) return Array.from({ length: random.int(40, 200) }, (_, index) => index);
  if (random.chance(0.5)) return random.list(random.int(0, 5), inner);
  return Object.fromEntries(keyNames(random, 5).map((name) => [name, inner()]));
}

/** With blanks wherever they may stand, and some keys repeated. */
function spell(random: Random, value: unknown, blanks: string[], relaxed: boolean): string {
  const pad = (text: string) => random.pick(blanks) + text + random.pick(blanks);
  if (!isContainer(value)) return pad(JSON.stringify(value));
  const inner = (child: unknown) => spell(random, child, blanks, relaxed);
  const member = (name: string, child: unknown) => `${pad(spellKey(random, name))}:${inner(child)}`;
  const parts = Array.isArray(value)
    ? value.map(inner)
    : Object.entries(value).flatMap(([name, child]) =>
        random.chance(0.1) ? [member(name, 7), member(name, child)] : [member(name, child)],
      );
  const inside = parts.join() + (relaxed && parts.length > 0 && random.chance(0.3) ? "," : "") + pad("");
  return pad(Array.isArray(value) ? `[${inside}]` : `{${inside}}`);
}

/** The steps to a member of a container, which may be one that could be added. */
function place(random: Random, value: object): string[] {
  const names = Object.keys(value);
  if (names.length === 0 || random.chance(0.2))
    return [isObject(value) ? keyName(random) : random.pick(["-", String(names.length)])];
  const name = random.pick(names);
  const child = childOf(value, name);
  return isContainer(child) && random.chance(0.7) ? [name, ...place(random, child)] : [name];
}

/** Whether there was a place for it. */
function add(root: object, steps: string[], value: unknown): boolean {
  const [parent, step] = [find(root, steps.slice(0, -1)), steps.at(-1)!];
  if (isObject(parent)) return Boolean(put(parent, step, value));
  if (!Array.isArray(parent) || !/^(-|0|[1-9]\d*)$/.test(step) || Number(step) > parent.length) return false;
  parent.splice(step === "-" ? parent.length : Number(step), 0, value);
  return true;
}

function remove(root: object, steps: string[]): void {
  const parent = find(root, steps.slice(0, -1));
  if (Array.isArray(parent)) parent.splice(Number(steps.at(-1)!), 1);
  else delete (parent as Container)[steps.at(-1)!];
}

/** Whether the operation applies. If not, `root` may be half changed. */
function apply(root: object, op: string, steps: string[], from: string[] = [], value?: unknown): boolean {
  if (op === "add") return add(root, steps, value);
  const found = find(root, op === "move" || op === "copy" ? from : steps);
  if (found === undefined) return false;
  if (op === "copy") return add(root, steps, clone(found));
  if (op === "remove") remove(root, steps);
  if (op === "replace") put(find(root, steps.slice(0, -1)), steps.at(-1)!, value);
  if (op !== "move" || toPointer(from) === toPointer(steps)) return true;
  if (toPointer(steps).startsWith(`${toPointer(from)}/`)) return false;
  remove(root, from);
  return add(root, steps, found);
}

function merge(original: unknown, changes: unknown): unknown {
  if (!isObject(changes)) return changes;
  const result = isObject(original) ? original : {};
  for (const [name, change] of Object.entries(changes)) {
    if (change === null) delete result[name];
    else put(result, name, merge(childOf(result, name), change));
  }
  return result;
}

type EditName = "patch" | "mergePatch" | "set" | "remove";

/** Each gives the arguments of an edit and its result, which is `undefined` if it must fail. */
const EDITS: Record<EditName, (random: Random, root: object) => { given: unknown[]; expected: unknown }> = {
  patch(random, start) {
    const operations = [];
    const mayFail = random.chance(0.2);
    let root = start;
    for (let count = random.int(1, random.pick([3, 3, 12, 200])); count > 0; count--) {
      const op = random.pick(["add", "add", "remove", "replace", "move", "copy", "test"]);
      const [steps, from, next] = [place(random, root), place(random, root), clone(root)];
      const value = op === "test" ? (find(root, steps) ?? null) : anyValue(random, 2);
      const applies = apply(next, op, steps, from, clone(value));
      if (applies || mayFail) operations.push({ op, path: toPointer(steps), from: toPointer(from), value });
      if (applies) root = next;
      else if (mayFail) return { given: [operations], expected: undefined };
    }
    return { given: [operations], expected: root };
  },
  mergePatch(random, root) {
    const changesTo = (value: unknown): unknown =>
      isObject(value) && random.chance(0.8)
        ? Object.fromEntries(
            random
              .list(random.int(0, 4), () => place(random, value)[0])
              .map((name) => [name, random.chance(0.3) ? null : changesTo(childOf(value, name))]),
          )
        : anyValue(random, 2);
    const changes = changesTo(root);
    return { given: [changes], expected: merge(root, changes) };
  },
  set(random, root) {
    const [steps, value] = [place(random, root), anyValue(random, 2)];
    if (find(root, steps) !== undefined) {
      apply(root, "replace", steps, [], value);
      return { given: [toPointer(steps), value], expected: root };
    }
    const [rest, nested] = random.pick<[string, unknown]>([
      ["", value],
      ["/-", [value]],
      ["/a/-/0", { a: [{ 0: value }] }],
    ]);
    add(root, steps, nested);
    return { given: [toPointer(steps) + rest, value], expected: root };
  },
  remove(random, root) {
    const steps = place(random, root);
    apply(root, "remove", steps);
    return { given: [toPointer(steps)], expected: root };
  },
};

function outcome<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!isErrorNamed(error, "PatchError")) throw error;
    return undefined;
  }
}

export const edits = target({
  generate(random) {
    const value = container(random, 3);
    const relaxed = random.chance(0.5);
    const newline = random.pick(["\n", "\r\n", "\r"]);
    const blanks = [
      ...random.pick([[""], ["", "", " ", "\n  ", "\n\t", "\n\n"]]),
      "",
      ...(relaxed ? COMMENTS : []),
    ];
    const text = spell(random, value, blanks, relaxed).replaceAll("\n", newline);
    const name = random.pick(["patch", ...Object.keys(EDITS)] as EditName[]);
    return { text, newline, relaxed, name, value, ...EDITS[name](random, clone(value)) };
  },
  check({ text, newline, relaxed, name, value, given, expected }, subjects, random) {
    const before = JSON.stringify([value, given]);
    const edit = <Data>(library: Library, data: Data, ...args: unknown[]) =>
      outcome(() => Reflect.apply(library.edit[name], undefined, [data, ...args]) as Data);
    const onValue = edit(subjects[0].library, value, ...given);
    deepStrictEqual(onValue, expected);
    const edited = edit<string>(subjects[0].library, text, ...given, { relaxed });
    for (const { library, backend } of subjects) {
      const options = { relaxed, backend };
      const run = <Data>(data: Data, args: unknown[]) => edit(library, data, ...args, options);
      equal(run(text, given), edited);
      const encoding = random.pick(["utf8", "utf8", "utf16le"] as const);
      const takesBytes = name === "patch" || name === "mergePatch";
      const bytes = run(
        Buffer.from(text, encoding),
        takesBytes ? [Buffer.from(JSON.stringify(given[0]))] : given,
      );
      equal(bytes && Buffer.from(bytes).toString(encoding), edited);
      deepStrictEqual(edited && library.parse(edited, options), expected);
      if (edited === undefined) continue;
      const patched = library.edit.patch(text, library.edit.diff(text, edited, options), options);
      deepStrictEqual(library.parse(patched, options), expected);
    }
    ok(!/[\r\n]/.test(edited?.replaceAll(newline, "") ?? ""), "a line end of another kind was written");
    equal(JSON.stringify([value, given]), before);
  },
});
