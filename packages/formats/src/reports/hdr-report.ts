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

const OTHER_COLUMNS = ["Percentile", "TotalCount", "1/(1-Percentile)"];

/** A row's numbers, the value first. The last row of a report lacks the last. */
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
async function readReports(name: string, buffer: LineBuffer): Promise<{ reports: HdrRow[][]; valueName: string }> {
  const reports: HdrRow[][] = [];
  let separator: string | undefined;
  let valueName = "";
  await eachLine(name, buffer, (text, line) => {
    const header = HDR_HEADER.exec(text);
    if (header && reports.push([]) === 1) valueName = header[1];
    if (header || text.startsWith("#[Mean")) separator = header?.[2];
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
  return { reports: reports.filter((rows) => rows.length > 0), valueName };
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

/** One row for each value: the last, which has the share and the count of all up to it. */
const distinctValues = (rows: readonly HdrRow[]): HdrRow[] =>
  rows.filter(({ cells }, i) => cells[0] !== rows[i + 1]?.cells[0]);

/** Reads the reports in a text. Only the reader of quantiles finds its columns without being told. */
export async function hdrSource(name: string, buffer: LineBuffer, options: ReadOptions): Promise<Source> {
  const { isHeader, takesAnyTable, ignore = [], where = [] } = options;
  const { reports, valueName } = await readReports(name, buffer);
  if (reports.length === 0) throw new DataError(`${name} is HdrHistogram's report of no values.`);
  const written = [valueName, ...OTHER_COLUMNS];
  const sought = isHeader && soughtBy(isHeader, ["report"]);
  const fits = (...columns: number[]): boolean => isHeader?.(["report", ...columns.map((i) => written[i])]) === true;
  if (!takesAnyTable && sought !== "quantiles" && (sought === "bins" || !fits(0, 1, 2, 3)))
    throw new DataError(`${name} is HdrHistogram's report of quantiles; read it with ${READERS.quantiles}.`);
  const named = [...ignore, ...where.map((text) => new Condition(text).column)].map(normalName);
  const isNamed = (column: number): boolean => named.includes(normalName(written[column]));
  const seeksQuantiles = sought === "quantiles" || fits(1);
  const seeksCurve = !fits(0) && !fits(2) && (fits(0, 1) || fits(0, 2));
  // The other columns would tell the rows apart, as labels do. So they are left out unless an option names them.
  const used = seeksQuantiles ? [0, 1] : seeksCurve ? [0, fits(0, 1) ? 1 : 2] : [...written.keys()];
  const columns = [...written.keys()].filter((column) => used.includes(column) || isNamed(column));
  const own = sought === "quantiles" && !isNamed(1) ? ["value", "quantile", ...written.slice(2)] : written;
  const numbered = reports.length > 1 ? ["report"] : [];
  const rows = reports.flatMap((report, i) =>
    (seeksQuantiles ? distinctLevels(report) : seeksCurve ? distinctValues(report) : report).map(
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
