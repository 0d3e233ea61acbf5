import { type Data, readData } from "../api/index.js";
import { resolveOptions, resolveEntryOptions } from "../options/resolve.js";
import type { DecodeOptions } from "../options/settings.js";
import { code, flag } from "../options/specs.js";
import { readerFor } from "../query/shared/reading.js";
import { isMap } from "../values/classes.js";
import { describe, quote } from "../values/describe.js";
import { isArray, isObject, isRecord, type Members } from "../values/kinds.js";
import { setOwn } from "../values/own.js";
import { RawJson } from "../values/raw-json.js";
import type { Reader } from "../values/reader.js";

/** The options of `toColumns`. */
export interface ColumnOptions extends DecodeOptions {
  /** The value of a missing cell. The default is null. */
  fill?: unknown;
  /** Give a column of numbers as a `Float64Array`, and one of equally long arrays of numbers as rows of them. */
  typed?: boolean | undefined;
}

const COLUMN_OPTIONS = { fill: code<unknown>("any value", () => true), typed: flag() };

/** A column that `toColumns` makes under `typed`. */
export type Column = unknown[] | Float64Array | Float64Array[];

/** Records times columns. Records that share no keys make it the square of the data's size. */
const MAX_CELLS = 2 ** 26;

/** A typed column has `NaN` for null, and takes it back. */
const CELLS = { keepsNonFinite: true };

function isMissing(cell: unknown): cell is null | undefined {
  return cell === undefined || cell === null;
}

/** An unsafe `bigint` is left out, since a double would change it. */
function fitsDouble(cell: unknown): boolean {
  if (typeof cell === "bigint") return Number.isSafeInteger(Number(cell));
  return isMissing(cell) || typeof (cell instanceof RawJson ? cell.valueOf() : cell) === "number";
}

function toDoubles(cells: ArrayLike<unknown>, missing: number): Float64Array | undefined {
  const doubles = new Float64Array(cells.length);
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (!fitsDouble(cell)) return undefined;
    doubles[index] = cell === undefined ? missing : Number(cell ?? NaN);
  }
  return doubles;
}

function toTyped(held: unknown[], missing: number, reader: Reader): Column | undefined {
  const cells = Array.from(held, (cell) => (typeof cell === "function" ? cell : reader.see(cell)));
  const first = cells.find((cell) => !isMissing(cell));
  if (first === undefined) return undefined;
  if (!isArray(first)) return toDoubles(cells, missing);

  const width = first.length;
  if (width === 0 || !cells.every((cell) => isMissing(cell) || (isArray(cell) && cell.length === width))) {
    return undefined;
  }
  checkCells(cells.length, width);
  const rows: Float64Array[] = [];
  for (const cell of cells) {
    const row = isArray(cell)
      ? toDoubles(
          reader.elements(cell).map((element) => reader.see(element)),
          NaN,
        )
      : new Float64Array(width).fill(cell === null ? NaN : missing);
    if (row === undefined) return undefined;
    rows.push(row);
  }
  return rows;
}

function checkCells(rows: number, columns: number): void {
  if (rows * columns <= MAX_CELLS) return;
  throw new RangeError(`${rows} rows by ${columns} columns is more than the limit of ${MAX_CELLS} cells`);
}

/** The JSON form of a value, or the instance itself if its `toJSON` gives no object. */
function seeRecord(held: unknown, reader: Reader): unknown {
  const seen = reader.see(held);
  return isObject(seen) || !isRecord(held) ? seen : held;
}

/** The cells under each name, with holes for those that are missing. */
function gatherCells(rows: readonly unknown[], reader: Reader): Map<string, unknown[]> {
  const names = new Set<string>();
  const records = reader.elements(rows).map((held, row): Members => {
    const seen = seeRecord(held ?? rows[row], reader);
    if (!isObject(seen) || (seen !== held && isMap(held as object))) {
      throw new TypeError(`row ${row} is not a record: expected an object, found ${describe(held)}`);
    }
    for (const name of Object.keys(seen)) names.add(name);
    return seen;
  });
  checkCells(records.length, names.size);
  const columns = new Map(Array.from(names, (name) => [name, new Array<unknown>(records.length)]));
  for (const [row, record] of records.entries()) {
    for (const name of Object.keys(record)) {
      const cell = reader.take(record[name], name);
      if (cell !== undefined) columns.get(name)![row] = cell;
    }
  }
  return columns;
}

function fillHoles(cells: unknown[], fill: unknown): unknown[] {
  for (let row = 0; row < cells.length; row++) if (cells[row] === undefined) cells[row] = fill;
  return cells;
}

/** An array of records as an object of columns, in the order in which their names first appear. */
export function toColumns(data: Data, options?: ColumnOptions & { typed?: false }): Record<string, unknown[]>;
export function toColumns(data: Data, options?: ColumnOptions): Record<string, Column>;
export function toColumns(data: Data, options?: ColumnOptions): Record<string, Column> {
  const { settings, own } = resolveEntryOptions(options, COLUMN_OPTIONS);
  const { fill = null, typed } = own;
  const reader = readerFor(data, settings, CELLS);
  const records = reader.see(readData(data, settings));
  if (!Array.isArray(records))
    throw new TypeError(`expected an array of records, found ${describe(records)}`);

  const columns = {};
  for (const [name, cells] of gatherCells(records, reader)) {
    const numbers = typed ? toTyped(cells, typeof fill === "number" ? fill : NaN, reader) : undefined;
    setOwn(columns, name, numbers ?? fillHoles(cells, fill));
  }
  return columns;
}

/** An object of equally long columns as an array of records. */
export function toRows(columns: Data, options?: DecodeOptions): Record<string, unknown>[] {
  const settings = resolveOptions(options);
  const reader = readerFor(columns, settings, CELLS);
  const table = seeRecord(readData(columns, settings), reader);
  if (!isObject(table)) throw new TypeError(`expected an object of columns, found ${describe(table)}`);

  const entries = Object.entries(reader.members(table)).map(([name, held]): [string, readonly unknown[]] => {
    const cells = reader.see(held);
    if (isArray(cells)) return [name, cells];
    throw new TypeError(`column ${quote(name)}: expected an array, found ${describe(cells)}`);
  });
  const length = entries[0]?.[1].length ?? 0;
  const odd = entries.find(([, cells]) => cells.length !== length);
  if (odd) {
    const lengths = `${quote(entries[0][0])} has ${length} and ${quote(odd[0])} has ${odd[1].length}`;
    throw new RangeError(`columns must be of equal length, but ${lengths}`);
  }
  return Array.from({ length }, (_, row) => {
    const record = {};
    for (const [name, cells] of entries) setOwn(record, name, reader.take(cells[row], row) ?? null);
    return record;
  });
}
