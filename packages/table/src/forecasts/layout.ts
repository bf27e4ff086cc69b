import { normalName } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { CellLevel } from "./levels/resolve";

/** A table whose forecasts each have several rows, and whose rows each hold several values. */
export interface Stack {
  /** The columns whose cells say which levels a row holds. The first is the one that messages name. */
  readonly levelColumns: readonly number[];
  /** Each forecast's columns of values. All have as many. */
  readonly series: readonly { readonly name: string; readonly columns: readonly number[] }[];
  /** The columns that are no labels. */
  readonly taken: readonly number[];
  /** For each distinct set of cells in `levelColumns`, the level of each of a forecast's columns; undefined if it has none. */
  levelsOf(cells: readonly (readonly string[])[]): (CellLevel | undefined)[][];
}

const VALUE = ["value", "predicted", "prediction", "forecast", "pred", "estimate", "yhat", "values", "predictions"];

/** The normal name of a column, without the point that the tidyverse puts in front. */
export const plainName = (table: Table, column: number): string => normalName(table.names[column]).replace(/^\./, "");

/** The column of values of a long table, if it has a usual name. */
export const findValueColumn = (table: Table): number | undefined => table.find(...VALUE);
