// jsonxs/edit: changes to text, bytes and values. In text and bytes, all that is not changed stays as written.
import { decode } from "../decode/index.js";
import { resolveOptions } from "../options/resolve.js";
import type { Options, Settings } from "../options/settings.js";
import { describe } from "../values/describe.js";
import { type Input, isInput, toChunk } from "../values/input.js";
import type { RawJson } from "../values/raw-json.js";
import type { Reader } from "../values/reader.js";
import { diffValues } from "./diff.js";
import type { Edit } from "./draft.js";
import { withExactNumbers, valueReader } from "./exact.js";
import { asChanges, readChanges, readOperations } from "./read-patch.js";
import { mergeDiffValues } from "./merge-diff.js";
import { applyMerge, mergePointers } from "./merge.js";
import {
  applyOperation,
  applySet,
  type CheckedOperation,
  checkOperation,
  type Operation,
  stablePointers,
} from "./operations.js";
import { Target } from "./target.js";
import { editText } from "./text/draft.js";
import { ValueDraft } from "./value-draft.js";

export { PatchError, type PatchErrorCode } from "./error.js";
export type { Operation } from "./operations.js";

/** What an edit gives: text for text, bytes for bytes, and a value for a value. */
export type Edited<Data> = Data extends string
  ? string
  : Data extends ArrayBufferView | ArrayBufferLike
    ? Uint8Array<ArrayBuffer>
    : unknown;

function hold(value: unknown, name: string, reader: Reader): unknown {
  const held = reader.hold(value);
  if (held === undefined) throw new TypeError(`expected ${name} as a JSON value, found ${describe(value)}`);
  return held;
}

function read(data: unknown, settings: Settings, reader: Reader): unknown {
  return isInput(data) ? decode(data, withExactNumbers(settings)) : hold(data, "the data", reader);
}

function run<Data>(data: Data, settings: Settings, reader: Reader, edit: Edit): Edited<Data> {
  if (isInput(data)) return editText(toChunk(data), settings, reader, edit) as Edited<Data>;
  const draft = new ValueDraft(hold(data, "the data", reader), reader);
  edit.apply(draft);
  return draft.finish() as Edited<Data>;
}

/**
 * Applies a JSON Patch (RFC 6902): all of its operations, or none. They are an array, or its text or bytes.
 *
 * @throws {PatchError} if an operation is malformed or fails.
 * @example patch('{"a": 1.10}', [{ op: "add", path: "/b", value: 2 }]); // '{"a": 1.10, "b": 2}'
 */
export function patch<Data>(
  data: Data,
  operations: readonly Operation[] | Input | RawJson,
  options?: Options,
): Edited<Data> {
  const settings = resolveOptions(options);
  const reader = valueReader(settings);
  const checked: CheckedOperation[] = [];
  const given = readOperations(operations, data, settings, reader);
  for (let i = 0; i < given.length; i++) checked.push(checkOperation(given[i], i, reader));
  return run(data, settings, reader, {
    changes: checked,
    pointers: stablePointers(checked),
    startsArray: checked[0]?.target.steps[0] === "-",
    apply(draft) {
      for (const operation of checked) applyOperation(draft, operation, reader);
    },
  });
}

/**
 * Applies a JSON Merge Patch (RFC 7396). `changes` is a value or bytes of JSON, in which `null` removes a member.
 *
 * @throws {TypeError} if `changes` is a string that is the text of an object: pass `raw(text)` or `parse(text)`.
 * @example mergePatch('{"a":1,"b":2}', { a: null, c: 3 }); // '{"b":2,"c":3}'
 */
export function mergePatch<Data>(data: Data, changes: unknown, options?: Options): Edited<Data> {
  const settings = resolveOptions(options);
  const reader = valueReader(settings);
  const held = hold(readChanges(changes, data, settings), "the changes", reader);
  return run(data, settings, reader, {
    changes: undefined,
    pointers: mergePointers(held, reader),
    apply: (draft) => applyMerge(draft, held, reader, settings.maxDepth),
  });
}

/**
 * Adds or replaces the value at a JSON Pointer, and makes what is missing on the way: an array before `-`, else an
 * object. `value` is always a value.
 *
 * @throws {PatchError} if the pointer is malformed, goes through a scalar, or skips past the end of an array.
 * @example set("{}", "/a/b", "1"); // '{"a":{"b":"1"}}'
 */
export function set<Data>(data: Data, pointer: string, value: unknown, options?: Options): Edited<Data> {
  const target = new Target(pointer, "the pointer");
  const settings = resolveOptions(options);
  const reader = valueReader(settings);
  const held = hold(value, "the value", reader);
  return run(data, settings, reader, {
    changes: [{ op: "add", target, value: held }],
    pointers: [pointer],
    startsArray: target.steps[0] === "-",
    apply: (draft) => applySet(draft, target, held),
  });
}

/**
 * Removes the element, or every occurrence of the key, at a JSON Pointer. An absent one is no error.
 *
 * @throws {PatchError} if the pointer is malformed or empty.
 * @example remove('{"a":1,"b":2}', "/a"); // '{"b":2}'
 */
export function remove<Data>(data: Data, pointer: string, options?: Options): Edited<Data> {
  const target = new Target(pointer, "the pointer");
  const settings = resolveOptions(options);
  return run(data, settings, valueReader(settings), {
    changes: [{ op: "remove", target, value: undefined }],
    pointers: [pointer],
    apply: (draft) => target.remove(draft),
  });
}

/**
 * The JSON Patch that turns `from` into `to`. Each is text, bytes or a value.
 *
 * @example diff('{"a":1}', { a: 2 }); // [{ op: "replace", path: "/a", value: 2 }]
 */
export function diff(from: unknown, to: unknown, options?: Options): Operation[] {
  const settings = resolveOptions(options);
  const reader = valueReader(settings);
  return diffValues(read(from, settings, reader), read(to, settings, reader), reader, settings.maxDepth);
}

/**
 * The JSON Merge Patch (RFC 7396) that turns `from` into `to`, for `mergePatch`. Each is text, bytes or a value.
 *
 * @throws {PatchError} if a member becomes `null`, which a merge patch cannot say.
 * @example mergeDiff('{"a":1,"b":2}', { b: 2, c: 3 }); // { a: null, c: 3 }
 */
export function mergeDiff(from: unknown, to: unknown, options?: Options): unknown {
  const settings = resolveOptions(options);
  const reader = valueReader(settings);
  const before = read(from, settings, reader);
  return asChanges(mergeDiffValues(before, read(to, settings, reader), reader, settings.maxDepth));
}
