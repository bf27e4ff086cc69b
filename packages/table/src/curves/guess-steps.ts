import type { CurveLayout } from "./layout";
import { isMass, isStepCurve, lifeKind } from "./names";
import { curvesOf, groupsBy, type Preview, valuesOf } from "./preview";
import { fitProductLimit } from "./product-limit";
import { isEvenlySpaced, largest, type Points } from "./shape";

/** Among more columns of counts than this, no pair is looked for: a Kaplan–Meier table has about five. */
const MOST_COUNTS = 20;

/** Levels prove steps if other curves have them less often than the first chance, and suggest steps below the second. */
const [PROOF, HINT] = [1e-9, 1e-3];

/** Fewer falls than this are simple fractions in many a table that was made up or worked out from a formula. */
const FEWEST_FALLS = 5;

/** Levels with more decimals than this are doubles in full, and are right to this many. */
const FULL_DECIMALS = 12;

const haveDecimals = (levels: readonly number[], decimals: number): boolean =>
  levels.every((p) => Math.abs(Number(p.toFixed(decimals)) - p) < 1e-14);

/** How far printed levels may be from the true ones: half of the last of 2 to 6 decimals. Six cover single precision. */
const roundingOf = (levels: readonly number[]): number =>
  0.51 * 10 ** -([2, 3, 4, 5].find((decimals) => haveDecimals(levels, decimals)) ?? 6);

/** The first points of each group, as a survival curve that is out of 1. */
function survivalOf(
  preview: Preview,
  { kind, x, y, by, averaged, outOf }: CurveLayout,
): (Points & { rows: number[] })[] {
  return curvesOf(preview, groupsBy(preview, [...by, ...averaged]), x, y).map((curve) => {
    const whole = outOf === "max" ? largest(curve.y) : outOf;
    return { ...curve, y: curve.y.map((value) => (kind === "cdf" ? 1 - value / whole : value / whole)) };
  });
}

/**
 * Whether two columns of counts prove a curve to be a product-limit estimate: at each row it falls by the share of
 * those at risk that had an event.
 */
export function isProductLimit(preview: Preview, layout: CurveLayout): boolean {
  const { table, numbers } = preview;
  const { x, y } = layout;
  const counts = table.columns.filter(
    (column) =>
      column !== x && column !== y && preview.isNumeric[column] && valuesOf(preview, column).every((n) => n >= 0),
  );
  if (counts.length < 2 || counts.length > MOST_COUNTS) return false;
  const curves = survivalOf(preview, layout);
  const levels = curves.flatMap((curve) => curve.y);
  const rounding = roundingOf(levels);
  const follows = (hazardAt: (row: number, before: number) => number): boolean =>
    curves.every(({ rows, y: survival }) => {
      let product = 1;
      return rows.every((row, i) => {
        product *= 1 - (hazardAt(row, rows[i - 1]) || 0);
        return Math.abs(product - survival[i]) <= rounding;
      });
    });
  function proves(risk: readonly number[], events: readonly number[]): boolean {
    // SAS counts the events so far, and those who are left after them.
    const since = (row: number, before: number): number => events[row] - (events[before] ?? 0);
    return (
      follows((row) => events[row] / risk[row]) ||
      follows((row, before) => since(row, before) / (risk[row] + since(row, before)))
    );
  }
  return (
    levels.some((level) => level > 0 && level < 1) &&
    counts.some((risk) => counts.some((events) => risk !== events && proves(numbers[risk], numbers[events])))
  );
}

/** How sure it is that a curve is steps. */
type Steps = "proven" | "suggested" | undefined;

/** Whether most rows fall by the same 1/n, as in a sample of 10 or 20, whose levels are too short to show more. */
function fallsEvenly({ y }: Points): boolean {
  const falls = y.map((level, i) => (y[i - 1] ?? 1) - level).filter((fall) => fall > 0);
  const n = Math.round(1 / Math.min(...falls));
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-9;
  const singles = falls.filter((fall) => fall * n < 1.5).length;
  return singles >= FEWEST_FALLS && 3 * singles > 2 * y.length && y.every((level) => isWhole(level * n));
}

/** Neighbouring slopes of a smooth curve on a fine grid are within this factor. Those of a sample mostly are not. */
const ALIKE = 1.25;

/** Whether a curve seems to come from a formula, whose levels may be fractions, as in 1/x, or fit them by being dense. */
function isSmooth({ x, y }: Points): boolean {
  const slopes = y.slice(1).map((level, i) => (y[i] - level) / (x[i + 1] - x[i]));
  const changes = slopes
    .slice(1)
    .map((slope, i) => slope / slopes[i])
    .filter((change) => !Number.isNaN(change));
  const alike = changes.filter((change) => change < ALIKE && 1 / change < ALIKE);
  return changes.every((change) => change < 1) || 3 * alike.length > 2 * changes.length;
}

/**
 * What the levels alone say. Multiples of 1/n prove nothing, since tables of quantiles and summed histograms have them
 * too, and are linear. Single events at irregular x with censoring between them occur only in a product-limit estimate.
 */
function stepsByLevels(preview: Preview, layout: CurveLayout): Steps {
  const curves = survivalOf(preview, layout).filter((curve) => !isSmooth(curve));
  const levels = curves.map(({ y }) => y);
  const isIrregular = !curves.every(isEvenlySpaced);
  const fit =
    (haveDecimals(levels.flat(), FULL_DECIMALS) ? undefined : fitProductLimit(levels, 10 ** -FULL_DECIMALS)) ??
    fitProductLimit(levels, roundingOf(levels.flat()));
  if (fit && fit.chance < HINT) {
    const { chance, events, totals } = fit;
    const isTelling = isIrregular && events.length >= FEWEST_FALLS;
    const areSingle = 2 * events.filter((count) => count === 1).length > events.length;
    if (totals.includes(undefined)) return isTelling && areSingle && chance < PROOF ? "proven" : "suggested";
    // Levels that someone chose, such as 0.5 and 0.999, are shares of a power of ten.
    if ((layout.kind === "cdf" ? isTelling : isIrregular) && totals.some((n = 1) => 1e6 % n > 0)) return "suggested";
  }
  // An ECDF starts above 0 and ends at 1, and a survival curve may start at time 0. A table of quantiles need not.
  const hasEnds = ({ x, y }: Points): boolean =>
    layout.kind === "survival" ? y[0] < 1 || x[0] === 0 : y[0] < 1 && (y[y.length - 1] === 0 || !preview.isWhole);
  const isSample = (curve: Points): boolean => hasEnds(curve) && fallsEvenly(curve);
  return isIrregular && curves.some(isSample) ? "suggested" : undefined;
}

/** Whether a cdf or a survival curve is steps: by its name, by the masses or the counts beside it, or by its levels. */
export function guessSteps(preview: Preview, layout: CurveLayout): Steps {
  if (layout.kind !== "cdf" && layout.kind !== "survival") return undefined;
  const { table } = preview;
  const hasMasses = table.columns.some(
    (column) =>
      isMass(table.names[column]) &&
      !layout.by.includes(column) &&
      column !== layout.x &&
      valuesOf(preview, column).every((p) => p <= 1),
  );
  // SAS writes this column only beside a product-limit estimate.
  const isFromSas = table.names.includes("_CENSOR_");
  const name = table.names[layout.y];
  if (isStepCurve(name) || hasMasses || isFromSas || isProductLimit(preview, layout)) return "proven";
  // Survivors and other counts are whole whatever the curve is.
  const areShares = (layout.outOf === 1 || layout.outOf === 100) && !lifeKind(name);
  return areShares ? stepsByLevels(preview, layout) : undefined;
}
