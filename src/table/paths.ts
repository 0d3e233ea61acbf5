import { readData, type Data } from "../data.js";
import { locate } from "../decode/select.js";
import { resolveOptions, type DecodeOptions, type Settings } from "../options.js";
import { isInput, type Input } from "../values/input.js";
import { formatPointer, stepIndex } from "../values/pointer.js";
import { isList, isRecord, namesOf, quote, type Members, type Step } from "./model.js";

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

function levelOf(value: unknown, namesFor: (record: Members) => string[]): Level | undefined {
  if (typeof value !== "object") return undefined;
  if (isList(value)) return { container: value, names: undefined, length: value.length, next: 0 };
  if (!isRecord(value)) return undefined;
  const names = namesFor(value);
  return { container: value, names, length: names.length, next: 0 };
}

/** Lists the leaves, without recursion. `namesFor` puts the members of a record in order. */
function listLeaves(
  root: unknown,
  namesFor: (record: Members, path: readonly Step[]) => string[],
): PathRow[] {
  const rows: PathRow[] = [];
  const path: Step[] = [];
  const levels: Level[] = [];
  const open = new Set<object>();
  const namesHere = (record: Members): string[] => namesFor(record, path);

  for (let value = root; ;) {
    let level = levelOf(value, namesHere);
    if (level === undefined || level.length === 0) {
      // `undefined` is the padding of a table, so it cannot be a leaf.
      rows.push([...path, value ?? null]);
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
    value = (level.container as Members)[step];
  }
}

/** JavaScript moves integer-like keys to the front, so the scanner is asked where such a record's members are. */
function listInTextOrder(root: unknown, text: Input, settings: Settings): PathRow[] {
  const suspects = new Map<Members, string[]>();
  const memberPaths: string[][] = [];
  const rows = listLeaves(root, (record, path) => {
    const names = namesOf(record);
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
  return listLeaves(root, (record) => suspects.get(record) ?? namesOf(record));
}

/** A row `[...path, leaf]` for each leaf of the data, in document order. `[]` and `{}` are leaves. */
export function paths(data: Data, options?: DecodeOptions): PathRow[] {
  const settings = resolveOptions(options);
  if (data === undefined) return [];
  const root = readData(data, settings);
  return isInput(data) ? listInTextOrder(root, data, settings) : listLeaves(root, namesOf);
}

/** The rows of `paths`, padded at the end with `undefined` to one length. */
export function pathTable(data: Data, options?: DecodeOptions): unknown[][] {
  const rows: unknown[][] = paths(data, options);
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  for (const row of rows) while (row.length < width) row.push(undefined);
  return rows;
}
