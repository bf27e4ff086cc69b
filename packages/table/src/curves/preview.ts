import { isMissingNumber, parseWithMark } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { markIn, parseAge, parsePercent } from "./cells";
import { isAge } from "./names";
import type { Points } from "./shape";

/** A preview has up to 100 lines, titles included. One with fewer rows than this holds the whole table. */
const LONG_PREVIEW = 80;

/** The number of each row's group, counted from 0 in order of appearance. */
export type Partition = readonly number[];

/** The first rows of a table, by column, as guesses judge them. */
export interface Preview {
  readonly table: Table;
  /** Whether these are all the rows. */
  readonly isWhole: boolean;
  /** Each cell's number, with "45%" as 0.45 and a band of ages as its start. NaN if it has none. */
  readonly numbers: readonly (readonly number[])[];
  /** Whether most cells are numbers or percents. */
  readonly isNumeric: readonly boolean[];
  /** Whether it holds ages, by its name or by cells such as "65 years". */
  readonly isAge: readonly boolean[];
  /** The groups that each column would make. */
  readonly partitions: readonly Partition[];
}

function partitionOf(keys: readonly (string | number)[]): Partition {
  const groups = new Map<string | number, number>();
  return keys.map((key) => groups.get(key) ?? groups.set(key, groups.size).size - 1);
}

/** The groups of rows that are together in both partitions. */
export const crossed = (a: Partition, b: Partition): Partition =>
  partitionOf(a.map((group, row) => group * a.length + b[row]));

export const groupCount = (partition: Partition): number => Math.max(-1, ...partition) + 1;

/** Reads the first rows of a table. */
export function previewOf(table: Table): Preview {
  const cells = table.names.map((_, column) => table.previewOf(column));
  const mark = table.decimal ?? markIn(cells.flat().find(markIn) ?? "") ?? ".";
  const isNumeric = cells.map(
    (texts, column) => table.isNumeric(column) || texts.some((t) => parsePercent(t, mark) > 0),
  );
  const isInYears = (text: string): boolean => parseAge(text, mark)?.isInYears === true;
  function numberOf(text: string): number {
    if (isMissingNumber(text)) return Number.NaN;
    const value = text.endsWith("%") ? parsePercent(text, mark) / 100 : parseWithMark(text, mark);
    return Number.isNaN(value) ? (parseAge(text, mark)?.start ?? value) : value;
  }
  return {
    table,
    isWhole: cells[0].length < LONG_PREVIEW,
    numbers: cells.map((texts) => texts.map(numberOf)),
    isNumeric,
    isAge: cells.map(
      (texts, column) => isAge(table.names[column]) || (!isNumeric[column] && texts.slice(0, 2).every(isInYears)),
    ),
    partitions: cells.map(partitionOf),
  };
}

/** The numbers of a column, without its gaps. */
export const valuesOf = ({ numbers }: Preview, column: number): number[] => numbers[column].filter(Number.isFinite);

/** Whether a column holds two different numbers. */
export const varies = (preview: Preview, column: number): boolean => new Set(valuesOf(preview, column)).size > 1;

/** The groups that some columns make together. */
export function groupsBy({ partitions }: Preview, columns: readonly number[]): Partition {
  const one: Partition = partitions[0].map(() => 0);
  return columns.reduce((groups, column) => crossed(groups, partitions[column]), one);
}

/** The rows of each group that have a number in all of `columns`, in the order of the file. */
export function rowsOf({ numbers }: Preview, groups: Partition, columns: readonly number[]): number[][] {
  const rows = Array.from({ length: groupCount(groups) }, (): number[] => []);
  groups.forEach((group, row) => {
    if (columns.every((column) => Number.isFinite(numbers[column][row]))) rows[group].push(row);
  });
  return rows.filter(({ length }) => length > 0);
}

/** The points of each group, in order of x, and the rows that they come from. */
export function curvesOf(preview: Preview, groups: Partition, x: number, y: number): (Points & { rows: number[] })[] {
  const [xs, ys] = [preview.numbers[x], preview.numbers[y]];
  return rowsOf(preview, groups, [x, y]).map((rows) => {
    rows.sort((i, j) => xs[i] - xs[j]);
    return { rows, x: rows.map((row) => xs[row]), y: rows.map((row) => ys[row]) };
  });
}
