import { counted, option, UsageError } from "@q/base/internal";
import type { QError } from "@q/core";
import type { Table } from "@q/formats/internal";
import { refuseSingleRowGroups } from "../single-row-groups";
import { type CurveLayout, groupColumns, KINDS, MEANINGS, unusedColumns } from "./layout";
import { type CurveRows, joinedWithout } from "./rows";
import { hasDistinctX, hasShape, isPlausible, largest, outOfAdvice, sortedPoints } from "./shape";

/** Refuses groups that are not curves, since each would give quantiles that look plausible. */
export function refuseSingleRows(table: Table, layout: CurveLayout, rows: CurveRows): void {
  const groups = rows.labels.map((labels, group) => ({ labels, size: rows.pointsOf(group)[0].length }));
  const [at] = rows.pointsOf(0)[0];
  if (groups.length > 2 && groups.every((_, group) => rows.pointsOf(group)[0].every((x) => x === at)))
    throw new UsageError(
      `${table.name}: ${table.choices([layout.x])} is ${at} in all ${counted(groups.length, "group")}; name the support with ${option("x")}.`,
    );
  refuseSingleRowGroups(table, groupColumns(layout), groups, `, or name the labels with ${option("by")}`);
}

/** Fewer single rows than this may be groups on purpose, as in `refuseSingleRowGroups`. */
const FEWEST_SINGLE_ROWS = 3;

/**
 * Refuses a guessed label that tears curves into single rows. A second curve passes for a label if it is flat in all
 * the rows that guesses look at.
 */
export function refuseTornCurves(table: Table, layout: CurveLayout, rows: CurveRows): void {
  const singles = rows.labels.filter((_, group) => rows.pointsOf(group)[0].length === 1).length;
  if (singles < FEWEST_SINGLE_ROWS) return;
  const tearing = layout.by.find((column, k) => {
    if (!table.isNumeric(column)) return false;
    const along = (groups: readonly number[], axis: number): Float64Array =>
      Float64Array.from(groups.flatMap((group) => [...rows.pointsOf(group)[axis]]));
    const curves = joinedWithout(rows, k).map((groups) => sortedPoints(along(groups, 0), along(groups, 1)));
    const isWhole = curves.every((curve) => hasDistinctX(curve) && hasShape(layout.kind, curve.y));
    return isWhole && rows.labels.length - curves.length >= FEWEST_SINGLE_ROWS;
  });
  if (tearing !== undefined)
    throw new UsageError(
      `${table.name}: ${table.choices([tearing])} would tear a curve into pieces; leave it out with ${option("ignore")}, or name the labels with ${option("by")}.`,
    );
}

/** What may mend a group whose curve could not be built, as a sentence; "" if only its cell can be corrected. */
function mendOf(table: Table, layout: CurveLayout, rows: CurveRows, group: number, fault: string): string {
  const { kind, outOf } = layout;
  const [x, y] = rows.pointsOf(group);
  const points = sortedPoints(x, y);
  // Without its row, the hazard before it would pass for that of a longer interval.
  if (/^y\S* is NaN/.test(fault) && kind !== "hazard")
    return ` Fill it in, or leave such rows out with ${option("where", JSON.stringify(`${table.nameFor(layout.y)}>=0`))}.`;
  if (points.x.length < x.length) return fault.startsWith("x") ? " Correct or remove the row." : " Correct the cell.";
  if (!hasDistinctX(points))
    return ` If these rows are of different curves, name the columns that tell them apart with ${option("by")}. Otherwise keep one${kind === "cdf" && !layout.step ? `, or read an ECDF with ${option("step")}` : ""}.`;
  if (kind === "pdf") return "";
  if (!hasShape(kind, points.y)) {
    const others = KINDS.filter((other) => other !== kind && isPlausible(other, points));
    const choices = others.map((other) => `${option(other)} if the column is ${MEANINGS[other]}`);
    if (unusedColumns(table, layout).length > 0) choices.push(`${option("by")} if an unused column tells curves apart`);
    return choices.length > 0 ? ` Correct it, or use ${choices.join("; or ")}.` : "";
  }
  if (outOf === "max" || largest(points.y) <= outOf) return "";
  // The advice is the same for all groups, so that one flag mends them all.
  return ` Say what it is out of: ${outOfAdvice(kind, largest(rows.tops), rows.tops.size === 1)}.`;
}

/** The fault of a group's curve in the table's own terms, with what may mend it. */
export function describeFault(
  table: Table,
  layout: CurveLayout,
  rows: CurveRows,
  group: number,
  error: QError,
): string {
  const lines = rows.pointsOf(group)[2];
  const fault = error.message
    .replace(/^(x|y)(?:\[\d+\])?/, (_, argument) => table.names[argument === "x" ? layout.x : layout.y])
    .replace(/x\[(\d+)\] is the same/, (_, i) => `${table.position(lines[i])} has the same`)
    .replace("is NaN", "is missing");
  return fault + mendOf(table, layout, rows, group, error.message);
}
