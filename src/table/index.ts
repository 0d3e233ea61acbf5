export { toColumns, toRows, type Column, type ColumnOptions } from "./columns.js";
export { fromPaths } from "./from-paths.js";
export { paths, pathTable, type PathRow } from "./paths.js";
