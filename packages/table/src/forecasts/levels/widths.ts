import { showValue } from "@q/base";
import { DataError, listed, option } from "@q/base/internal";
import type { WidthCells } from "../layout";
import { shareOf } from "./arithmetic";
import { parseLevelCell } from "./cells";
import type { LevelName } from "./parse-name";
import { NARROW_WIDTH } from "./resolve";

function parseWidth(text: string): LevelName | undefined {
  const name = parseLevelCell(text)?.name;
  return name?.kind === "bare" || name?.percent ? name : undefined;
}

/** The widths in some cells, with undefined for a cell that holds none. */
export function widthsOf(texts: readonly string[], { outOf, intervals }: Required<WidthCells>): (number | undefined)[] {
  return texts.map(parseWidth).map((name) => {
    const share = name && shareOf(+name.digits, name.percent ? 100 : outOf);
    return share === undefined || share > 1 ? undefined : intervals === "alpha" ? 1 - share : share;
  });
}

/**
 * Fills in what `cells` leaves open, from the distinct texts in the column `name` of a table. They are percents if any
 * is above 1, and alphas if the column is named so.
 */
export function completeWidthCells(
  table: string,
  name: string,
  texts: readonly string[],
  cells: WidthCells,
): Required<WidthCells> {
  const arePercents = texts.map(parseWidth).some((width) => width && !width.percent && +width.digits > 1);
  const complete = {
    outOf: cells.outOf ?? (arePercents ? 100 : 1),
    intervals: cells.intervals ?? (/^\.?alpha$/i.test(name) ? "alpha" : "width"),
  };
  const known = widthsOf(texts, complete).filter((width) => width !== undefined);
  if (cells.intervals || known.length === 0 || known.some((width) => width > NARROW_WIDTH)) return complete;
  throw new DataError(
    `${table}: ${listed(texts.slice(0, 12))} in the column ${showValue(name)} may be the widths of intervals or what they leave out; say ${option("intervals", "width")} if 0.1 is a 10% interval, or ${option("intervals", "alpha")} if it is a 90% interval. If they are neither, give the levels of the ends with ${option("quantiles")}.`,
  );
}

/** The error for a table whose intervals are highest-density intervals. */
export function notCentral(table: string, names: readonly string[]): DataError {
  return new DataError(
    `${table}: the ends of a highest-density interval (${listed(names)}) are not quantiles at known levels; save central intervals, choose any that it has with ${option("where")}, or give levels with ${option("quantiles")}.`,
  );
}
