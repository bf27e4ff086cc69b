import { normalName } from "@q/base/internal";
import { measuredColumns } from "./guess-groups";
import { guessX } from "./guess-x";
import type { CurveKind, CurveLayout, PartialLayout } from "./layout";
import {
  CURVE_NAMES,
  isAge,
  isAgeInterval,
  isLifeFunction,
  isSurvivalStatistic,
  lifeKind,
  lifeLetter,
  X_NAMES,
} from "./names";
import { curvesOf, groupCount, groupsBy, type Preview, valuesOf } from "./preview";
import { hasDistinctX, largest, type Points } from "./shape";

/** A column, and the kind of curve that it is taken for. */
export interface CurveColumn {
  readonly kind: CurveKind;
  readonly y: number;
}

/** The parts of the other columns, once the curve's is known. */
export interface OtherColumns {
  /** Undefined if it is in doubt. */
  readonly x: number | undefined;
  readonly by: readonly number[];
  /** The counts and limits beside a survival curve, which are unused. */
  readonly statistics: readonly number[];
  /** Further curves and other numbers of each row, which are unused, but might have been meant. */
  readonly passedOver: readonly number[];
  /** The first points of each group. */
  readonly curves: readonly Points[];
}

/** Whether a column is named like a curve, and is no label of that name. */
function isFurtherCurve({ table, isNumeric, partitions }: Preview, column: number): boolean {
  const name = normalName(table.names[column]);
  const kind = name === "densscaled" ? "pdf" : CURVE_NAMES.get(name);
  if (kind === "survival") return isNumeric[column] && !table.isRepetitive(column);
  return kind !== undefined && (isNumeric[column] || groupCount(partitions[column]) === 1);
}

/** The largest value that a curve on the scale of the column `y` can have. */
function wholeOf(preview: Preview, y: number, outOf: CurveLayout["outOf"] | undefined): number {
  return typeof outOf === "number" ? outOf : Math.max(largest(valuesOf(preview, y)), 1);
}

/** Finds x and the groups, where they are not `given`. */
export function guessOtherColumns(preview: Preview, given: PartialLayout, { kind, y }: CurveColumn): OtherColumns {
  const { table, isNumeric } = preview;
  const { names } = table;
  const { averaged } = given;
  const taken = [y, given.x, ...averaged, ...(given.by ?? [])];
  const others = table.columns.filter((column) => !taken.includes(column));
  const isLifeTable =
    kind !== "pdf" &&
    (lifeKind(names[y]) !== undefined || table.columns.filter((column) => lifeLetter(names[column])).length > 2);
  const isLifeColumn = (column: number): boolean =>
    isAgeInterval(names[column]) || (isNumeric[column] && isLifeFunction(names[column]) && !isAge(names[column]));
  const statistics = others.filter(
    (column) => kind === "survival" && isSurvivalStatistic(names[column]) && isNumeric[column],
  );
  const rest = others.filter((column) => !statistics.includes(column) && !(isLifeTable && isLifeColumn(column)));
  const free = rest.filter((column) => !isFurtherCurve(preview, column));
  const x = given.x ?? guessX(preview, free, { kind, whole: wholeOf(preview, y, given.outOf), isLifeTable });
  if (x === undefined) return { x, by: given.by ?? [], statistics, passedOver: [], curves: [] };

  const curvesBy = (by: readonly number[]): Points[] =>
    curvesOf(preview, groupsBy(preview, [...by, ...averaged]), x, y);
  if (given.by) return { x, by: given.by, statistics, passedOver: [], curves: curvesBy(given.by) };

  const hasXName = (column: number): boolean => X_NAMES.includes(normalName(names[column]));
  // A life table may give each age twice, as a band and as its start.
  const repeatsAge = (column: number): boolean =>
    isLifeTable &&
    isAge(names[column]) &&
    preview.numbers[column].every((age, row) => Object.is(age, preview.numbers[x][row]));
  const spare = rest.filter((column) => column !== x && !repeatsAge(column));
  const candidates = spare.filter((column) => free.includes(column) && !(hasXName(x) && hasXName(column)));
  const measured = new Set(measuredColumns(preview, candidates, { kind, x, y, averaged }));
  const labels = candidates.filter((column) => !measured.has(column));
  // A label may be named like a function of age, as "cause_of_death" is. It is one if whole curves need it.
  const splitsCurves = (column: number): boolean =>
    curvesBy([...labels, column]).every((curve) => hasDistinctX(curve) && curve.x.length > 1);
  const needed = curvesBy(labels).every(hasDistinctX)
    ? undefined
    : others.find((column) => isLifeTable && isLifeColumn(column) && splitsCurves(column));
  const by = others.filter((column) => labels.includes(column) || column === needed);
  return { x, by, statistics, passedOver: spare.filter((column) => !by.includes(column)), curves: curvesBy(by) };
}
