import { DataError, type DecimalMark, option, percentToProbability } from "@q/base/internal";
import { type Block, GroupedColumns, Groups, looksNumeric, type Table } from "@q/formats/internal";
import { markIn, parseAge, parsePercent } from "./cells";
import { type CurveLayout, groupColumns, unusedColumns } from "./layout";
import { largest } from "./shape";

/** The points of a table of curves, by group. */
export interface CurveRows {
  /** For each group, its cells in the layout's `groupColumns`. */
  readonly labels: readonly (readonly string[])[];
  /** The groups that are averaged into each result, and the labels that they share. */
  readonly sets: readonly { readonly labels: readonly string[]; readonly groups: readonly number[] }[];
  /** Whether some x is the start of a band with two ends, such as "1-4". */
  readonly hasBands: boolean;
  /** The largest y of each group, each number once. */
  readonly tops: ReadonlySet<number>;
  /** Three columns of a group: x, y and the line of each point. */
  pointsOf(group: number): Float64Array[];
}

/** The levels of an ECDF, printed with three decimals or more, rise by amounts that differ by no more than this. */
const EQUAL_RISES = 0.0011;

/**
 * Steps without each row whose next has the same x and makes it redundant: it has the same level, as SAS writes a
 * censored subject, or the table has a row for each value of a sample, so that all rises are equal.
 */
function withoutTies(columns: Float64Array[]): Float64Array[] {
  const [x, y] = columns;
  if (!x.some((at, row) => at === x[row + 1])) return columns;
  const rise = y[1] - y[0];
  const slack = Math.min(EQUAL_RISES, Math.abs(rise) / 2);
  const isSample = y.length > 2 && y.every((level, row) => row === 0 || Math.abs(level - y[row - 1] - rise) < slack);
  const isKept = (row: number): boolean => x[row] !== x[row + 1] || !(isSample || y[row] === y[row + 1]);
  const isAscending = x.every((at, row) => !(at > x[row + 1]));
  return isAscending ? columns.map((column) => column.filter((_, row) => isKept(row))) : columns;
}

/** Reads all rows. Groups that agree in the columns `layout.by` form one set. */
export async function readCurveRows(table: Table, layout: CurveLayout): Promise<CurveRows> {
  const { kind, x, y, outOf } = layout;
  const [groups, sets] = [table.groupsBy(groupColumns(layout)), new Groups(layout.by)];
  const members: number[][] = [];
  const rows = new GroupedColumns(3);
  const markOf = (text: string): DecimalMark => table.decimal ?? markIn(text) ?? ".";
  let hasBands = false;

  /** A life table gives its values at the start of each band. A cdf or a density does not, so it takes no bands. */
  function oddX(block: Block, row: number): number {
    const text = block.text(row, x);
    const age = looksNumeric(text) ? undefined : parseAge(text, markOf(text));
    if (age && (!age.isBand || kind === "survival" || kind === "hazard")) {
      hasBands ||= age.isBand && !age.isOpen;
      return age.start;
    }
    try {
      return table.number(block, row, x);
    } catch (error) {
      if (!(error instanceof DataError) || looksNumeric(text)) throw error;
      const mend = !age
        ? `Correct or remove the row, or name another support with ${option("x")}.`
        : kind === "cdf"
          ? "Write the upper end of each band in its place."
          : "A table of bands is a histogram, for q histogram or the library's readHistograms.";
      throw new DataError(`${error.message} ${mend}`);
    }
  }

  /** A cell such as "45%" says itself what it is out of. */
  function oddY(block: Block, row: number): number {
    const text = block.text(row, y);
    const percent = text.endsWith("%") ? parsePercent(text, markOf(text)) : Number.NaN;
    if (Number.isNaN(percent)) return table.number(block, row, y);
    return percentToProbability(percent * (outOf === "max" ? 1 : outOf));
  }

  // Survivors such as "100,000" do not show the decimal mark, but the rates beside them do.
  const numeric = [y, x, ...(outOf === 1 ? [] : unusedColumns(table, layout))];
  const request = { columns: [...numeric, ...groupColumns(layout)], groups: groupColumns(layout) };
  for await (const block of table.blocks(numeric, request)) {
    const [xs, ys] = [table.plainNumbers(block, x), table.plainNumbers(block, y)];
    for (let row = 0; row < block.size; row++) {
      const known = groups.labels.length;
      const group = groups.of(block, row);
      if (group === known) {
        const set = sets.of(block, row);
        members[set] ??= [];
        members[set].push(group);
      }
      const at = Number.isNaN(xs[row]) ? oddX(block, row) : xs[row];
      rows.add(group, at, Number.isNaN(ys[row]) ? oddY(block, row) : ys[row], block.line(row));
    }
  }
  const allPointsOf = rows.finish();
  const pointsOf = layout.step && kind !== "pdf" ? (group: number) => withoutTies(allPointsOf(group)) : allPointsOf;
  let tops: Set<number> | undefined;
  return {
    labels: groups.labels,
    sets: sets.labels.map((labels, set) => ({ labels, groups: members[set] })),
    hasBands,
    get tops() {
      tops ??= new Set(groups.labels.map((_, group) => largest(pointsOf(group)[1])));
      return tops;
    },
    pointsOf,
  };
}

/** The groups that would be one without their label at position `k`. */
export function joinedWithout(rows: CurveRows, k: number): number[][] {
  const joined = new Map<string, number[]>();
  rows.labels.forEach((labels, group) => {
    const key = JSON.stringify(labels.filter((_, other) => other !== k));
    if (!joined.has(key)) joined.set(key, []);
    joined.get(key)?.push(group);
  });
  return [...joined.values()];
}
