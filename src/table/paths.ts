import { type Data, readData } from "../api/index.js";
import { locate } from "../decode/index.js";
import { resolveOptions } from "../options/resolve.js";
import type { DecodeOptions, Settings } from "../options/settings.js";
import { readerFor } from "../query/shared/reading.js";
import { isDate, isMap } from "../values/classes.js";
import { quote } from "../values/describe.js";
import { isInput, type Input } from "../values/input.js";
import { isArray, isContainer, isRaw, isRecord, type Members } from "../values/kinds.js";
import { formatPointer, stepIndex } from "../values/pointer.js";
import { isOrdinary, type Reader } from "../values/reader.js";

export type Step = string | number;

/** The keys (strings) and indexes (numbers) that lead to a leaf, then the leaf. */
export type PathRow = [...path: Step[], leaf: unknown];

/** A container that is being walked. */
interface Level {
  readonly container: object;
  /** `undefined` for a list. */
  readonly names: readonly string[] | undefined;
  readonly length: number;
  next: number;
}

/** Whether a held value goes into a row as it is, whatever its JSON form. */
function staysWhole(held: unknown): boolean {
  if (typeof held !== "object" || held === null || isOrdinary(held)) return false;
  return isRaw(held) || isDate(held) || isMap(held);
}

function levelOf(value: unknown, namesFor: (record: Members) => string[]): Level | undefined {
  if (!isContainer(value)) return undefined;
  if (isArray(value)) return { container: value, names: undefined, length: value.length, next: 0 };
  const names = namesFor(value as Members);
  return { container: value, names, length: names.length, next: 0 };
}

/** A held child. A function or a symbol is a leaf, but an object whose `toJSON` gives nothing is absent. */
function childOf(container: object, step: Step, reader: Reader): unknown {
  const child = (container as Members)[step];
  const held = reader.hold(child, step);
  return held === undefined && typeof child !== "object" ? child : held;
}

function namesOf(record: Members, reader: Reader): string[] {
  const names = Object.keys(record);
  const isPresent = (name: string): boolean => childOf(record, name, reader) !== undefined;
  return reader.isDecoded || names.every(isPresent) ? names : names.filter(isPresent);
}

/** Lists the leaves, without recursion. `namesFor` puts the members of a record in order. */
function listLeaves(
  root: unknown,
  reader: Reader,
  namesFor: (record: Members, path: readonly Step[]) => string[],
): PathRow[] {
  const rows: PathRow[] = [];
  const path: Step[] = [];
  const levels: Level[] = [];
  const open = new Set<object>();
  const namesHere = (record: Members): string[] => namesFor(record, path);

  for (let held = root; ;) {
    const isWhole = staysWhole(held);
    const value = isWhole ? held : (reader.see(held) ?? held);
    let level = isWhole ? undefined : levelOf(value, namesHere);
    if (level === undefined) {
      rows.push([...path, value]);
    } else if (level.length === 0) {
      // `{}` would lose what an `Error` or a `RegExp` holds.
      const emptyObject = isRecord(value) ? {} : value;
      rows.push([...path, level.names ? emptyObject : []]);
    } else if (open.has(level.container)) {
      throw new TypeError(`the data is cyclic: it contains itself at ${quote(formatPointer(path))}`);
    } else {
      open.add(level.container);
      levels.push(level);
    }

    while ((level = levels.at(-1)) && level.next === level.length) open.delete(levels.pop()!.container);
    if (level === undefined) return rows;
    const step = level.names ? level.names[level.next++] : level.next++;
    path.length = levels.length;
    path[levels.length - 1] = step;
    held = childOf(level.container, step, reader) ?? null;
  }
}

/** JavaScript moves integer-like keys to the front, so the scanner is asked where such a record's members are. */
function listInTextOrder(root: unknown, reader: Reader, text: Input, settings: Settings): PathRow[] {
  const suspects = new Map<Members, string[]>();
  const memberPaths: string[][] = [];
  const rows = listLeaves(root, reader, (record, path) => {
    const names = namesOf(record, reader);
    if (names.length > 1 && stepIndex(names[0]) >= 0 && !suspects.has(record)) {
      suspects.set(record, names);
      const steps = path.map(String);
      for (const name of names) memberPaths.push([...steps, name]);
    }
    return names;
  });
  if (suspects.size === 0) return rows;

  const positions = locate(text, memberPaths, settings).values();
  for (const names of suspects.values()) {
    // A member that a filter made has no position.
    const offsets = new Map(names.map((name) => [name, positions.next().value?.offset ?? 0]));
    names.sort((left, right) => offsets.get(left)! - offsets.get(right)!);
  }
  return listLeaves(root, reader, (record) => suspects.get(record) ?? namesOf(record, reader));
}

/** A row `[...path, leaf]` for each leaf of the data, in document order. `[]` and `{}` are leaves. */
export function paths(data: Data, options?: DecodeOptions): PathRow[] {
  const settings = resolveOptions(options);
  const reader = readerFor(data, settings, { keepsNonFinite: true });
  const root = reader.hold(readData(data, settings));
  if (root === undefined) return [];
  if (isInput(data)) return listInTextOrder(root, reader, data, settings);
  return listLeaves(root, reader, (record) => namesOf(record, reader));
}

/** The rows of `paths`, padded at the end with `undefined` to one length. */
export function pathTable(data: Data, options?: DecodeOptions): unknown[][] {
  const rows: unknown[][] = paths(data, options);
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  for (const row of rows) while (row.length < width) row.push(undefined);
  return rows;
}
