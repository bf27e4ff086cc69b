import { DataError, describeGroup, type Report } from "@q/base/internal";
import { QError } from "@q/core";
import type { Table } from "@q/formats/internal";
import { warnOfSimilarLabels } from "../similar-labels";
import { buildCurve, type Curve } from "./build";
import { warnOfDoubts } from "./doubts";
import { describeFault, refuseSingleRows, refuseTornCurves } from "./faults";
import { guessCurveLayout } from "./guess";
import { type CurveKind, groupColumns } from "./layout";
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
  readonly kind: CurveKind;
  readonly step: boolean;
  readonly labelNames: readonly string[];
  readonly sets: readonly CurveSet[];
}

/** Settles the layout of a table of curves and reads its rows. The distributions are built on demand. */
export async function loadCurves(table: Table, settings: CurveSettings, report: Report): Promise<Curves> {
  const { layout, warnings } = guessCurveLayout(table, settings);
  for (const warning of warnings) report.warn(warning);
  const rows = await readCurveRows(table, layout);
  const groupNames = table.namesOf(groupColumns(layout));
  const placeOf = (group: number, row: number): string =>
    `${table.place(rows.pointsOf(group)[2][row])}${describeGroup(groupNames, rows.labels[group])}`;
  refuseSingleRows(table, layout, rows);
  if (settings.by === undefined) refuseTornCurves(table, layout, rows);
  warnOfSimilarLabels(table.name, groupNames, rows.labels, report);
  warnOfDoubts(table, layout, settings, rows, (group, x) => placeOf(group, rows.pointsOf(group)[0].indexOf(x)), report);

  function curveOf(group: number): Curve {
    const [x, y] = rows.pointsOf(group);
    try {
      return buildCurve(layout, x, y);
    } catch (error) {
      if (!(error instanceof QError)) throw error;
      throw new DataError(`${placeOf(group, error.row ?? 0)}: ${describeFault(table, layout, rows, group, error)}`);
    }
  }

  return {
    xName: table.names[layout.x],
    kind: layout.kind,
    step: layout.step,
    labelNames: table.namesOf(layout.by),
    sets: rows.sets.map(({ labels, groups }) => ({ labels, curves: () => groups.map(curveOf) })),
  };
}
