import { showValue } from "@q/base";
import { DataError, normalName, tidy } from "@q/base/internal";
import { Condition } from "../table/condition";
import type { ReadOptions, Source } from "../table/source";
import type { LineBuffer } from "../text/line-buffer";
import { eachLine } from "./each-line";
import { HDR_HEADER } from "./recognise";
import { type Row, rowsSource } from "./rows-source";
import { metricNumber } from "./samples";
import { READERS, soughtBy } from "./sought";

// HdrHistogram's outputPercentileDistribution, as text or CSV, alone or within the output of a tool such as wrk2.

const COLUMNS = ["Value", "Percentile", "TotalCount", "1/(1-Percentile)"];

/** A row's numbers, in the order of `COLUMNS`. The last row of a report lacks the last. */
interface HdrRow {
  readonly line: number;
  readonly cells: number[];
}

/** Levels are printed with at least six decimals, so they are off by no more than this. */
const LEVEL_ROUNDING = 5.1e-7;

function cellsOf(text: string, separator: string): number[] | undefined {
  const texts = separator === "," ? text.split(",") : text.replaceAll(",", ".").split(/[\s;]+/);
  const cells = texts.map((cell) => cell.replaceAll('"', "").trim()).filter((cell, i) => cell !== "" || i < 3);
  const numbers = cells.map((cell) => metricNumber(cell.replace("∞", "Inf")));
  return numbers.length >= 3 && numbers.length <= 4 && !numbers.includes(undefined) ? (numbers as number[]) : undefined;
}

/** The rows of each report. What lies before its header, or after its footer or its level 1, is other output. */
async function readReports(name: string, buffer: LineBuffer): Promise<HdrRow[][]> {
  const reports: HdrRow[][] = [];
  let separator: string | undefined;
  await eachLine(name, buffer, (text, line) => {
    const header = HDR_HEADER.exec(text);
    if (header) reports.push([]);
    if (header || text.startsWith("#[Mean")) separator = header?.[1];
    if (header || separator === undefined || /^#|^[,;]+$/.test(text)) return;
    const rows = reports[reports.length - 1];
    const [cells, last = 0] = [cellsOf(text, separator), rows.at(-1)?.cells[1]];
    if (cells && cells[1] >= last) rows.push({ line, cells });
    else if (!cells && (last === 1 || last === 100)) separator = undefined;
    else
      throw new DataError(
        `${name}, line ${line}: ${showValue(text)} is not the next row of HdrHistogram's report; mend or remove the line.`,
      );
  });
  return reports.filter((rows) => rows.length > 0);
}

/** One row for each level, as a fraction. Levels that rounding has made alike are told apart by 1/(1-Percentile). */
function distinctLevels(rows: readonly HdrRow[]): HdrRow[] {
  const scale = rows[rows.length - 1].cells[1] > 1 ? 100 : 1;
  const byLevel = new Map<number, HdrRow>();
  rows.forEach(({ line, cells: [value, written, count, inverse] }, i) => {
    const [printed, finer] = [tidy(written / scale), Number((1 - 1 / inverse).toFixed(12))];
    const isRepeated = written === rows[i - 1]?.cells[1] || written === rows[i + 1]?.cells[1];
    const isLast = i === rows.length - 1;
    const level = isRepeated && !isLast && Math.abs(finer - printed) <= LEVEL_ROUNDING ? finer : printed;
    // A quantile is the first value that reaches its level, but the level 1 is the maximum.
    if (level === 1 || !byLevel.has(level)) byLevel.set(level, { line, cells: [value, level, count, inverse] });
  });
  return [...byLevel.values()];
}

/** Reads the reports in a text. A reader of quantiles gets only their levels and values. */
export async function hdrSource(name: string, buffer: LineBuffer, options: ReadOptions): Promise<Source> {
  const { isHeader, ignore = [], where = [] } = options;
  const sought = isHeader && soughtBy(isHeader, ["report"]);
  if (sought === "bins" || sought === "values" || (sought === "other" && !isHeader?.(["report", ...COLUMNS])))
    throw new DataError(`${name} is HdrHistogram's report of quantiles; read it with ${READERS.quantiles}.`);
  const reports = await readReports(name, buffer);
  if (reports.length === 0) throw new DataError(`${name} is HdrHistogram's report of no values.`);
  const numbered = reports.length > 1 ? ["report"] : [];
  const named = [...ignore, ...where.map((text) => new Condition(text).column)].map(normalName);
  const isNamed = (column: number): boolean => named.includes(normalName(COLUMNS[column]));
  // The counts would tell the rows apart, as labels do. So they are left out unless an option names them.
  const needsAll = !isHeader || (sought === "other" && !isHeader([...numbered, ...COLUMNS.slice(0, 2)]));
  const columns = [...COLUMNS.keys()].filter((column) => column < 2 || needsAll || isNamed(column));
  const own = sought === "quantiles" && !isNamed(1) ? ["value", "quantile", ...COLUMNS.slice(2)] : COLUMNS;
  const rows = reports.flatMap((report, i) =>
    (isHeader ? distinctLevels(report) : report).map(
      ({ line, cells }): Row => [line, [...numbered.map(() => i + 1), ...columns.map((column) => cells[column])]],
    ),
  );
  return rowsSource({
    format: "HdrHistogram's percentile report",
    unit: "line",
    names: [...numbered, ...columns.map((column) => own[column])],
    labelCount: numbered.length,
    rows: () => rows,
  });
}
