import type { OutputType } from "./options";

/**
 * How a table holds its forecasts, as plain data. `layoutOf` makes it from the settings and the guesses, the folder
 * `rows` reads the table by it, and `explainLayout` turns it back into settings.
 */
export type ForecastLayout = WideLayout | LongLayout | StackedLayout;
export type WideLayout = WideShape & LabelColumns;
export type LongLayout = LongShape & LabelColumns;
export type StackedLayout = StackedShape & LabelColumns;

/** The part of a layout that says where the levels and the values are. */
export type Shape = WideShape | LongShape | StackedShape;
export type StackedShape = LevelRows | IntervalRows | EndRows;

/** The labels of the forecasts, which every layout has. */
export interface LabelColumns {
  /** The columns that are written out with each forecast. */
  readonly labels: readonly number[];
  /** The column among them that names the model. */
  readonly model: number | undefined;
  /** Those among them that do not identify a forecast, each with what it is. */
  readonly annotations: readonly { readonly column: number; readonly note: string }[];
  /** If a row holds several forecasts, the name of one more label, which tells them apart. */
  readonly seriesLabel?: string;
}

/** Each row holds one or more whole forecasts, with one column for each level. */
export interface WideShape {
  readonly kind: "wide";
  readonly series: readonly Series[];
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
  /** Set if each cell holds a whole interval. `end` is 0 for the lower end or 1 for the upper; `width` is a percent. */
  readonly cell?: { readonly end: number; readonly width: number };
}

/** How the cells in a column of levels are read. */
export interface LevelCells {
  /** Texts whose level is given, or whose rows are skipped. */
  readonly given: readonly (readonly [text: string, level: number | "skip"])[];
  /** Whether the other texts' numbers are P(X > x). */
  readonly exceedance: boolean;
  /** What those numbers are out of. If it is left open, all the cells together tell, once they are collected. */
  readonly outOf?: number;
  /** What the column's name says that whole numbers are out of, such as 10 for "decile". */
  readonly outOfByName?: number;
  /** Whether every word that is no level names another statistic, as in a summary table. */
  readonly skipsWords?: boolean;
}

/** Each row holds one level and its value. */
export interface LongShape {
  readonly kind: "long";
  readonly level: number;
  readonly value: number;
  /** The column that gives each row's output type. */
  readonly type: number | undefined;
  readonly outputType: OutputType;
  readonly cells: LevelCells;
}

/** One of the forecasts in each row of a stacked table. All have the same number of columns. */
export interface StackedSeries {
  readonly name: string;
  readonly columns: readonly number[];
}

/** Each row holds one level of several forecasts, each of which has one column. */
export interface LevelRows {
  readonly kind: "levels";
  readonly level: number;
  readonly series: readonly StackedSeries[];
  readonly cells: LevelCells;
}

/** How the cells in a column of widths are read. What is left open, all the cells together tell. */
export interface WidthCells {
  readonly outOf?: number;
  /** Whether a number is the width of an interval, or 1 − width. */
  readonly intervals?: "width" | "alpha";
}

/** Each row holds an interval of each forecast, whose columns are its lower end, its upper end and maybe its median. */
export interface IntervalRows {
  readonly kind: "intervals";
  /** The column of widths. */
  readonly level: number;
  readonly series: readonly StackedSeries[];
  /** The column that names each row's point estimate. The median counts only in the rows where it says "median". */
  readonly type: number | undefined;
  /** The column that names each row's kind of interval, which must not be one of highest density. */
  readonly intervalType?: number;
  readonly cells: WidthCells;
}

/** Each row holds one end of an interval, in the only column of the only series. */
export interface EndRows {
  readonly kind: "ends";
  /** The column of widths. */
  readonly level: number;
  readonly series: readonly StackedSeries[];
  /** The column that says "lower" or "upper". */
  readonly type: number;
  readonly cells: WidthCells;
}

/** The columns that hold the levels and the values, and the one that says what each row holds. */
export function columnsOf(shape: Shape): number[] {
  if (shape.kind === "wide") return shape.series.flatMap(({ levels }) => levels.map(({ column }) => column));
  const values = shape.kind === "long" ? [shape.value] : shape.series.flatMap(({ columns }) => columns);
  return [shape.level, ...values, ...(shape.kind === "levels" || shape.type === undefined ? [] : [shape.type])];
}
