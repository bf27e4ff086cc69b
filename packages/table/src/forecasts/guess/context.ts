import { showValue } from "@q/base";
import { DataError, option } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { Given } from "../given-shape";
import type { Shape } from "../layout";
import type { ColumnSet } from "../levels/column-sets";
import type { LayoutSettings } from "../options";
import type { FirstRows } from "./first-rows";

/** What every guess about a table of forecasts works from. */
export interface GuessContext {
  readonly table: Table;
  readonly options: LayoutSettings;
  readonly given: Given;
  readonly firstRows: FirstRows;
  /** The columns that may hold levels or values: all but the model, the keys and those that other options use. */
  readonly free: readonly number[];
  /** The free columns whose names look like levels, by their prefix and suffix. */
  readonly sets: readonly ColumnSet[];
}

/** The shape that a table seems to have. Every column that it does not use is a label, but for these exceptions. */
export interface Guess {
  readonly shape: Shape;
  /** Columns that are no labels either. */
  readonly unused?: readonly number[];
  /** Columns that are labels although the shape uses them. */
  readonly kept?: readonly number[];
  /** Warnings about columns that look like levels but were taken for labels. */
  readonly warnings?: readonly string[];
}

/** The error for a column that is named like a level, but whose values leave that in doubt. */
export function doubtfulColumn(table: Table, column: number, what: string): DataError {
  const advice = `give the levels with ${option("quantiles")}, or leave it out with ${option("ignore")}`;
  return new DataError(`${table.name}: the column ${showValue(table.names[column])} ${what}; ${advice}.`);
}
