import { DataError, describeGroup, listed, Occurrences, option, type Report } from "@q/base/internal";
import { type Distribution, fromDensity, fromHistogram, mixdist, QError } from "@q/core";
import type { Table } from "@q/formats/internal";
import { GroupedColumns, Groups } from "@q/formats/internal";
import { refuseLoneRows } from "../columns";
import { type DensityFlags, type DensityLayout, densityLayout } from "./guess";
import { tabulatedCdf } from "./tabulated-cdf";

export { type DensityFlags, densityRoles, isDensityHeader } from "./guess";
export { densityQuantiles, gridQuantiles } from "./quantiles";

/** One group's points: its density, or else its cdf. */
export interface Curve {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly distribution: Distribution;
  /** The last x of a table that stops short of 1, and else Infinity. */
  readonly knownTo: number;
}

/** The mean of some curves. */
export interface MeanCurve {
  /** Probability that a table leaves over is a point mass just beyond its last x. */
  readonly distribution: Distribution;
  /** Above this the distribution is not known, because a table stops there short of 1. Else Infinity. */
  readonly knownTo: number;
}

/** The groups that are averaged into one result. */
export interface CurveSet {
  readonly labels: readonly string[];
  /** Throws a DataError that names the line of any fault. */
  curves(): Curve[];
}

/** A table's densities, cdfs or survival curves by group. */
export interface Densities {
  readonly xName: string;
  readonly kind: DensityLayout["kind"];
  readonly cumulative: boolean;
  readonly labelNames: readonly string[];
  readonly sets: readonly CurveSet[];
}

/** The mean of a set's curves, as distributions. */
export function meanCurve(curves: readonly Curve[]): MeanCurve {
  const knownTo = curves.reduce((least, curve) => Math.min(least, curve.knownTo), Infinity);
  return { distribution: mixdist(curves.map((curve) => curve.distribution)), knownTo };
}

/** A density that is linear between its points, or with `step` constant from each to the next. */
function densityCurve(x: Float64Array, y: Float64Array, step: boolean): Curve {
  // Made for steps too, since it checks the rows.
  const linear = fromDensity({ x, y });
  if (!step) return { x, y, distribution: linear, knownTo: Infinity };
  const rows = Array.from(x.keys()).sort((i, j) => x[i] - x[j]);
  const counts = rows.slice(0, -1).map((row, i) => Math.max(y[row], 0) * (x[rows[i + 1]] - x[row]));
  if (!counts.some((count) => count > 0))
    throw new QError("ZERO_TOTAL", "y is 0 on every step; the last row only ends the one before.", 0);
  return { x, y, distribution: fromHistogram({ edges: rows.map((row) => x[row]), counts }), knownTo: Infinity };
}

/** Whether a density's last value is one that no step has: above 0, and not a repeat of that before. */
function losesLastStep(x: Float64Array, y: Float64Array): boolean {
  const [last, before] = Array.from(x.keys()).sort((i, j) => x[j] - x[i]);
  return y[last] > 0 && y[last] !== y[before];
}

function warnOfColumns(table: Table, layout: DensityLayout, step: boolean, report: Report): void {
  const names = (columns: readonly number[]): string => listed(table.namesOf(columns));
  if (layout.dropped.length > 0)
    report.warn(`${table.name}: using ${names([layout.x, layout.y])}, and ignoring ${names(layout.dropped)}.`);
  if (layout.companions.length > 0 && !step)
    report.warn(
      `${table.name} looks like a Kaplan–Meier table, but is read as linear between its rows; ${option("step")} reads it as steps.`,
    );
}

/** Reads a table of densities, of cdf values or of survival curves. */
export async function readDensities(table: Table, flags: DensityFlags, report: Report): Promise<Densities> {
  const layout = densityLayout(table, flags);
  const { kind } = layout;
  const { step = false } = flags;
  warnOfColumns(table, layout, step, report);
  const kept = layout.groups.filter((column) => !layout.averaged.includes(column));
  const [groups, results] = [new Groups(layout.groups), new Groups(kept)];
  const members: number[][] = [];
  const rows = new GroupedColumns(3);
  const numeric = [layout.y, layout.x];
  for await (const block of table.blocks(numeric, { columns: [...numeric, ...layout.groups] })) {
    for (let row = 0; row < block.size; row++) {
      const known = groups.labels.length;
      const group = groups.of(block, row);
      if (group === known) {
        const result = results.of(block, row);
        members[result] ??= [];
        members[result].push(group);
      }
      rows.add(group, table.number(block, row, layout.x), table.number(block, row, layout.y), block.line(row));
    }
  }
  const rowsOf = rows.finish();
  const placeOf = (group: number, row: number): string =>
    `${table.place(rowsOf(group)[2][row])}${describeGroup(table.namesOf(layout.groups), groups.labels[group])}`;
  if (kind !== "pdf") {
    const sized = groups.labels.map((labels, group) => ({ labels, size: rowsOf(group)[0].length }));
    refuseLoneRows(table, layout.groups, sized);
  } else if (step) {
    const cut = new Occurrences();
    for (const group of groups.labels.keys()) {
      const [x, y] = rowsOf(group);
      if (losesLastStep(x, y)) cut.add(() => placeOf(group, x.indexOf(x.reduce((a, b) => Math.max(a, b)))));
    }
    cut.report(report, "group", "had a last density that is not used, since no further row ends its step");
  }

  function curveOf(group: number): Curve {
    const [x, y, lines] = rowsOf(group);
    try {
      return kind === "pdf" ? densityCurve(x, y, step) : tabulatedCdf(x, y, kind === "survival", step);
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      const message = error.message
        .replace(/^(x|y)(?:\[\d+\])?/, (_, argument) => table.names[argument === "x" ? layout.x : layout.y])
        .replace(/x\[(\d+)\] is the same/, (_, i) => `${table.position(lines[i])} has the same`)
        .replace("is NaN", "is missing");
      throw new DataError(`${placeOf(group, error.row ?? 0)}: ${message}`);
    }
  }

  const sets = results.labels.map((labels, i) => ({ labels, curves: () => members[i].map(curveOf) }));
  return { xName: table.names[layout.x], kind, cumulative: kind !== "pdf", labelNames: table.namesOf(kept), sets };
}
