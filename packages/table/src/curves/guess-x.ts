import { normalName } from "@q/base/internal";
import { countsUp } from "../columns";
import type { CurveKind } from "./layout";
import { isAgeInterval, isRowNumber, isTime, X_NAMES } from "./names";
import { groupsBy, type Partition, type Preview, rowsOf, valuesOf, varies } from "./preview";
import { hasShape, largest } from "./shape";

/** Whether a column counts the rows, from 0 or from 1. */
const countsRows = ({ numbers }: Preview, column: number): boolean =>
  [0, 1].includes(numbers[column][0]) && countsUp(numbers[column]);

/** Whether a column looks like a grid: it only rises or only falls between the rows of a group. */
function isGrid(preview: Preview, column: number, groups: Partition): boolean {
  const values = preview.numbers[column];
  const steps = rowsOf(preview, groups, [column]).flatMap((rows) =>
    rows.slice(1).map((row, i) => values[row] - values[rows[i]]),
  );
  return steps.length > 0 && (steps.every((step) => step > 0) || steps.every((step) => step < 0));
}

/** The columns among `free` that have a name of the support, best first. In a life table, "Time" is the calendar year. */
function namedLikeX(preview: Preview, free: readonly number[], kind: CurveKind, isLifeTable: boolean): number[] {
  const { table, isNumeric } = preview;
  const names = kind === "survival" && !isLifeTable ? [...X_NAMES, "time", "timeline"] : X_NAMES;
  const named = names.flatMap((name) => free.filter((column) => normalName(table.names[column]) === name));
  if (!isLifeTable && kind !== "hazard") return named;
  const ages = free.filter((column) => preview.isAge[column] && !isAgeInterval(table.names[column]));
  const readable = ages.filter((column) => valuesOf(preview, column).length > 0);
  return [...named, ...readable.sort((a, b) => Number(isNumeric[b]) - Number(isNumeric[a]))];
}

/** Finds x among the `free` columns, for a curve whose values reach at most `whole`. Undefined if that is in doubt. */
export function guessX(
  preview: Preview,
  free: readonly number[],
  { kind, whole, isLifeTable }: { kind: CurveKind; whole: number; isLifeTable: boolean },
): number | undefined {
  const { table } = preview;
  const hasKnownName = (column: number): boolean => preview.isAge[column] || isTime(table.names[column]);
  function isFurtherCurve(column: number): boolean {
    const values = valuesOf(preview, column);
    const isOnScale = kind !== "pdf" && largest(values) <= whole;
    return isOnScale && !hasKnownName(column) && hasShape(kind, values.slice(0, 2));
  }
  const groups = groupsBy(
    preview,
    free.filter((column) => table.isRepetitive(column)),
  );
  const couldBeX = (column: number): boolean => isGrid(preview, column, groups) && !isFurtherCurve(column);
  const numeric = free.filter((column) => preview.isNumeric[column]);
  const varying = numeric.filter((column) => varies(preview, column));

  const named = namedLikeX(preview, free, kind, isLifeTable);
  // In a long table that is sorted by x, the first rows may all be at one x. Should all be, the rows are refused later.
  const first = named.find((column) => varies(preview, column)) ?? (preview.isWhole ? undefined : named[0]);
  if (first !== undefined) {
    // R calls a column of row names "X".
    if (!isRowNumber(table.names[first]) || !countsRows(preview, first)) return first;
    const rivals = varying.filter((column) => !countsRows(preview, column) && couldBeX(column));
    return rivals.length === 0 ? first : rivals.find((column) => named.includes(column) || hasKnownName(column));
  }
  const bands = free.find((column) => preview.isAge[column] && !numeric.includes(column) && varies(preview, column));
  if (bands !== undefined && (kind === "survival" || varying.length === 0) && varying.every(isFurtherCurve))
    return bands;
  if (varying.length === 0) return named[0] ?? (numeric.length === 1 ? numeric[0] : undefined);

  const unlike = numeric.length > 1 ? varying.filter((column) => !table.isRepetitive(column)) : varying;
  if (unlike.length === 1) return unlike[0];
  const rest = unlike.filter((column) => !(isRowNumber(table.names[column]) && countsRows(preview, column)));
  const grids = rest.filter(couldBeX);
  const known = grids.filter(hasKnownName);
  if (known.length === 1) return known[0];
  return grids.length === 1 && grids[0] === rest[0] ? grids[0] : undefined;
}
