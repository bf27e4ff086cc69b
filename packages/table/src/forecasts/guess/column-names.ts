import { normalName } from "@q/base/internal";
import type { Table } from "@q/formats/internal";

/** The names of the level, value and type columns in the long tables that are recognised. */
export const LONG_NAMES: readonly (readonly [level: string, value: string, type: string])[] = [
  ["output_type_id", "value", "output_type"],
  ["quantile", "value", "type"],
  ["quantile_level", "predicted", "output_type"],
  ["p", "q", "output_type"],
  ["quantile", "prediction", "output_type"],
];

/** The name of a column that has none of its own. */
export const MADE_UP_NAME: RegExp = /^column\d+$/;

/** The usual names of a long table's column of values. */
const VALUE_NAMES = [
  "value",
  "predicted",
  "prediction",
  "forecast",
  "pred",
  "estimate",
  "yhat",
  "values",
  "predictions",
];

/** The normal name of a column, without the point that the tidyverse puts in front. */
export const plainName = (table: Table, column: number): string => normalName(table.names[column]).replace(/^\./, "");

/** The column of values of a long table, if it has a usual name. */
export const findValueColumn = (table: Table): number | undefined => table.find(...VALUE_NAMES);
