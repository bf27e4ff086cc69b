import type { CellLevel } from "./levels/cells";
import type { OutputType } from "./options";

/** How a table holds its forecasts. The folder `guess` makes a layout, and `rows` reads the table by it. */
export type ForecastLayout = WideLayout | LongLayout | StackedLayout;

/** The labels of the forecasts, which every layout has. */
export interface LabelColumns {
  /** The columns that are written out with each forecast. */
  readonly labels: readonly number[];
  /** The column among them that names the model. */
  readonly model: number | undefined;
  /** If a row holds several forecasts, the name of one more label, which tells them apart. */
  readonly seriesLabel?: string;
}

/** Each row holds one or more whole forecasts, with one column for each level. */
export interface WideLayout extends LabelColumns, WideColumns {
  readonly kind: "wide";
}

/** The columns that hold the forecasts of a wide table. */
export interface WideColumns {
  readonly series: readonly Series[];
  /** Warnings about columns that look like levels but were taken for labels. */
  readonly warnings: readonly string[];
}

/** One of the forecasts in each row of a wide table. */
export interface Series {
  /** The prefix and suffix of its columns. */
  readonly name: string;
  /** Ascending. */
  readonly levels: readonly WideLevel[];
}

/** A column that holds the values at one level. */
export interface LevelColumn {
  readonly column: number;
  readonly p: number;
}

/** A column of a wide table with its level. */
export interface WideLevel extends LevelColumn {
  /** Whether it is a minimum or a maximum, which must enclose the others in every row. */
  readonly bound?: boolean;
  /** Set if each cell holds a whole interval. `end` is 0 for the lower end or 1 for the upper; `width` is as typed. */
  readonly cell?: { readonly end: number; readonly width: string };
}

/** Each row holds one level and its value. */
export interface LongLayout extends LabelColumns {
  readonly kind: "long";
  readonly level: number;
  readonly value: number;
  /** The column that gives each row's output type. */
  readonly type: number | undefined;
  readonly outputType: OutputType;
  /** The levels of the distinct texts in the column of levels. Some may be above 1. Throws if they are ambiguous. */
  levelsOf(texts: readonly string[]): CellLevel[];
}

/** Each row holds one interval of a forecast, or one level of several forecasts. */
export interface StackedLayout extends LabelColumns, StackedColumns {
  readonly kind: "stacked";
}

/** The columns that hold the forecasts of a stacked table. */
export interface StackedColumns {
  /** The columns whose cells say which levels a row holds. Messages name the first. */
  readonly levelColumns: readonly number[];
  /** Each forecast's columns of values. All forecasts have the same number of them. */
  readonly series: readonly { readonly name: string; readonly columns: readonly number[] }[];
  /** The columns that are not labels. */
  readonly taken: readonly number[];
  /**
   * Takes the distinct combinations of cells in `levelColumns`, and gives for each the level of each of a forecast's
   * columns. A level is undefined if that column holds no quantile in such a row.
   */
  levelsOf(cells: readonly (readonly string[])[]): (CellLevel | undefined)[][];
}
