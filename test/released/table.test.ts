import { fromPaths, paths, pathTable, toColumns, toRows } from "jsonxs/table";
import { pin } from "./pin.js";
import { bytesOf, SHOP } from "./samples.js";

const ROWS = [
  { n: 1, at: [0, 1] },
  { at: [2, 3], name: "b" },
];

pin("table", {
  paths: () => paths('{"b": [], "2": [1, {}],}', { relaxed: true }),
  pathTable: () => pathTable(bytesOf(SHOP)),
  fromPaths: () => [fromPaths(pathTable(SHOP)), fromPaths([["a", 1, true]]), fromPaths([])],
  "fromPaths of rows that clash": () =>
    fromPaths([
      ["a", 1],
      ["a", "b", 2],
    ]),
  toColumns: () => toColumns(JSON.stringify(ROWS)),
  "toColumns with fill": () => toColumns(ROWS, { fill: 0 }),
  "toColumns with typed": () => toColumns(ROWS, { typed: true }),
  "toColumns of a scalar row": () => toColumns([{ x: 1 }, 5]),
  toRows: () => toRows({ x: new Float64Array([1, 2]), y: ["a", null] }),
  "toRows of unequal columns": () => toRows('{"x": [1, 2], "y": [1]}'),
});
