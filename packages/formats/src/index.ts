export type { TableData } from "./api/input";
export type { Where } from "./api/options";
export { type PlainTable, readTable } from "./api/read-table";
export type { TableOptions } from "./api/reading";
