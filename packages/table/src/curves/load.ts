import { DataError, describeGroup, listed, Occurrences, option, type Report } from "@q/base/internal";
import { QError } from "@q/core";
import type { Table } from "@q/formats/internal";
import { refuseSingleRowGroups } from "../single-row-groups";
import { buildCurve, type Curve } from "./build";
import { guessCurveLayout } from "./guess";
import type { CurveLayout } from "./layout";
import type { CurveSettings } from "./options";
import { readCurveRows } from "./rows";

/** The groups that are averaged into one result. */
export interface CurveSet {
  readonly labels: readonly string[];
  /** Throws a DataError that names the line of any fault. */
  curves(): Curve[];
}

/** A table's densities, cdfs or survival curves by group. */
export interface Curves {
  readonly xName: string;
  readonly kind: CurveLayout["kind"];
  readonly labelNames: readonly string[];
  readonly sets: readonly CurveSet[];
}

/** Whether reading a density as steps loses its last value. Nothing is lost if that is 0 or repeats the one before. */
function hasUnusedLastDensity(x: Float64Array, y: Float64Array): boolean {
  const [last, before] = Array.from(x.keys()).sort((i, j) => x[j] - x[i]);
  return y[last] > 0 && y[last] !== y[before];
}

function warnOfUnusedColumns(table: Table, layout: CurveLayout, step: boolean, report: Report): void {
  const names = (columns: readonly number[]): string => listed(table.namesOf(columns));
  if (layout.otherCurves.length > 0)
    report.warn(`${table.name}: using ${names([layout.x, layout.y])}, and ignoring ${names(layout.otherCurves)}.`);
  if (layout.survivalStatistics.length > 0 && !step)
    report.warn(
      `${table.name} looks like a Kaplan–Meier table, but is read as linear between its rows; ${option("step")} reads it as steps.`,
    );
}

/** Guesses the layout of a table of curves and reads its rows. The distributions are built on demand. */
export async function loadCurves(table: Table, settings: CurveSettings, report: Report): Promise<Curves> {
  const layout = guessCurveLayout(table, settings);
  const { kind } = layout;
  const { step = false } = settings;
  warnOfUnusedColumns(table, layout, step, report);
  const labelColumns = layout.groups.filter((column) => !layout.averaged.includes(column));
  const rows = await readCurveRows(table, layout, labelColumns);
  const placeOf = (group: number, row: number): string =>
    `${table.place(rows.pointsOf(group)[2][row])}${describeGroup(table.namesOf(layout.groups), rows.labels[group])}`;
  if (kind !== "pdf") {
    const sized = rows.labels.map((labels, group) => ({ labels, size: rows.pointsOf(group)[0].length }));
    refuseSingleRowGroups(table, layout.groups, sized);
  } else if (step) {
    const unusedEnds = new Occurrences();
    for (const group of rows.labels.keys()) {
      const [x, y] = rows.pointsOf(group);
      if (hasUnusedLastDensity(x, y))
        unusedEnds.add(() => placeOf(group, x.indexOf(x.reduce((a, b) => Math.max(a, b)))));
    }
    unusedEnds.report(report, "group", "had a last density that is not used, since no further row ends its step");
  }

  function curveOf(group: number): Curve {
    const [x, y, lines] = rows.pointsOf(group);
    try {
      return buildCurve(kind, x, y, step);
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      const message = error.message
        .replace(/^(x|y)(?:\[\d+\])?/, (_, argument) => table.names[argument === "x" ? layout.x : layout.y])
        .replace(/x\[(\d+)\] is the same/, (_, i) => `${table.position(lines[i])} has the same`)
        .replace("is NaN", "is missing");
      throw new DataError(`${placeOf(group, error.row ?? 0)}: ${message}`);
    }
  }

  const sets = rows.sets.map(({ labels, groups }) => ({ labels, curves: () => groups.map(curveOf) }));
  return {
    xName: table.names[layout.x],
    kind,
    labelNames: table.namesOf(labelColumns),
    sets,
  };
}
