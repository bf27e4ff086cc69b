import { showValue } from "@q/base";
import { DataError, isMissingNumber, option, type Report } from "@q/base/internal";
import type { Block, Table } from "@q/formats/internal";
import { exceeds } from "../build/exceeds";
import type { Series, WideLayout, WideLevel } from "../layout";
import { INTERVAL_CELL } from "../levels/cells";
import type { Forecast } from "./forecast";

/** The numbers in some cells of a row. */
function numbersIn(table: Table, block: Block, row: number, columns: readonly number[]): number[] {
  const numbers: number[] = [];
  for (let k = 0; k < columns.length; k++) numbers.push(table.number(block, row, columns[k]));
  return numbers;
}

/** One end of the interval in a cell; NaN if it is missing. */
function endInCell(table: Table, block: Block, row: number, { column, cell }: WideLevel): number {
  const text = block.text(row, column);
  const [, lower, upper, width] = INTERVAL_CELL.exec(text) ?? [];
  const end = cell?.end === 0 ? lower : upper;
  if (isMissingNumber(end ?? text)) return Number.NaN;
  if (Number(width) === cell?.width && !Number.isNaN(Number(end))) return Number(end);
  throw new DataError(
    `${table.place(block.line(row), column)}: ${showValue(text)} is no interval such as [3, 8]${cell?.width}; write it so, or leave the cell empty.`,
  );
}

/** Makes the function that reads one forecast's values from a row. Bounds need not enclose them if it `willSort`. */
function valueReader(table: Table, { levels }: Series, willSort: boolean): (block: Block, row: number) => number[] {
  const valueAt = (block: Block, row: number, level: WideLevel): number =>
    level.cell ? endInCell(table, block, row, level) : table.number(block, row, level.column);
  if (levels.some(({ cell }) => cell)) return (block, row) => levels.map((level) => valueAt(block, row, level));
  const columns = levels.map(({ column }) => column);
  const bounds = [...levels.keys()].filter((k) => levels[k].bound);
  if (bounds.length === 0 || bounds.length === levels.length)
    return (block, row) => numbersIn(table, block, row, columns);
  return (block, row) => {
    const values = levels.map(({ column, bound }) => (bound ? Number.NaN : table.number(block, row, column)));
    // The summary of a column of text has a minimum and a maximum, and no quantiles.
    if (values.every(Number.isNaN)) return values;
    for (const k of bounds) {
      const bound = table.number(block, row, columns[k]);
      const beyond = values.find((value) => (k === 0 ? exceeds(bound, value) : exceeds(value, bound)));
      if (beyond !== undefined && !willSort) {
        throw new DataError(
          `${table.place(block.line(row), columns[k])}: ${bound} does not enclose the quantile ${beyond}; if it is no bound of the forecast, leave it out with ${option("ignore")}, or to sort the values, say ${option("crossing", "sort")}.`,
        );
      }
      values[k] = bound;
    }
    return values;
  };
}

/** The forecasts of a wide table, a block at a time. One that cannot be read is reported and left out. */
export async function* readWideRows(
  table: Table,
  layout: WideLayout,
  extras: readonly number[],
  report: Report,
  willSort: boolean,
): AsyncGenerator<Iterable<Forecast>> {
  const series = layout.series.map((one) => ({
    name: one.name,
    probs: one.levels.map(({ p }) => p),
    read: valueReader(table, one, willSort),
  }));
  const numeric = [...layout.series.flatMap(({ levels }) => levels.map(({ column }) => column)), ...extras];

  function* forecastsOf(block: Block): Generator<Forecast> {
    for (let row = 0; row < block.size; row++) {
      const own = layout.labels.map((column) => block.text(row, column));
      for (const { name, probs, read } of series) {
        let forecast: Forecast;
        try {
          const labels = layout.seriesLabel === undefined ? own : [...own, name];
          const values = read(block, row);
          forecast = {
            labels,
            line: block.line(row),
            probs,
            values,
            extras: numbersIn(table, block, row, extras),
          };
        } catch (error) {
          if (!(error instanceof DataError)) throw error;
          report.fail(error.message);
          continue;
        }
        yield forecast;
      }
    }
  }

  const onBadRow = (error: DataError): void => report.fail(error.message);
  for await (const block of table.blocks(numeric, { columns: [...numeric, ...layout.labels], onBadRow }))
    yield forecastsOf(block);
}
