import { option, UsageError } from "@q/base/internal";
import { CellBlock } from "../table/cell-block";
import { PREVIEW_ROWS, type ReadOptions, type Source } from "../table/source";

/** A row's place in its file, and its cells. */
export type Row = readonly [line: number, cells: readonly unknown[]];

/** A table that is put together from the parts of a report. */
export interface ReportTable extends Pick<Source, "format" | "unit" | "settings" | "names" | "labelCount"> {
  /** Starts at the first row. */
  rows(): Iterable<Row>;
}

/** Rows in a block: few enough to be collected while they are young. */
const BLOCK_ROWS = 2048;

function* blocksOf(rows: Iterable<Row>): Generator<CellBlock> {
  let [cells, lines]: [Row[1][], number[]] = [[], []];
  for (const row of rows) {
    cells.push(row[1]);
    if (lines.push(row[0]) < BLOCK_ROWS) continue;
    yield new CellBlock(cells, lines);
    [cells, lines] = [[], []];
  }
  yield new CellBlock(cells, lines);
}

/** Makes a source of such a table. */
export function rowsSource({ rows, ...table }: ReportTable): Source {
  const first: Row[1][] = [];
  for (const [, cells] of rows()) if (first.push(cells) === PREVIEW_ROWS) break;
  // Being columnar, it is asked only for the columns that are used, and no row of it is taken for a footer.
  return { ...table, isColumnar: true, preview: new CellBlock(first, []), blocks: () => blocksOf(rows()) };
}

/** Refuses the option `header` for a file whose format names its columns. */
export function refuseHeader(name: string, format: string, { header }: ReadOptions): void {
  if (header !== undefined)
    throw new UsageError(`${name} has no line of column names to choose (${format}); leave out ${option("header")}.`);
}
