import type { CurveLayout } from "./layout";
import { isMass, isStepCurve } from "./names";
import { curvesOf, groupsBy, type Preview, valuesOf } from "./preview";

/** Among more columns of counts than this, no pair is looked for: a Kaplan–Meier table has about five. */
const MOST_COUNTS = 20;

/** How far printed levels may be from the true ones: half of the last of 2 to 6 decimals. Six cover single precision. */
function roundingOf(levels: readonly number[]): number {
  const fits = (decimals: number): boolean => levels.every((p) => Math.abs(Number(p.toFixed(decimals)) - p) < 1e-12);
  return 0.51 * 10 ** -([2, 3, 4, 5].find(fits) ?? 6);
}

/**
 * Whether two columns of counts prove a curve to be a product-limit estimate: at each row it falls by the share of
 * those at risk that had an event.
 */
export function isProductLimit(preview: Preview, { kind, x, y, by, averaged, outOf }: CurveLayout): boolean {
  const { table, numbers } = preview;
  const counts = table.columns.filter(
    (column) =>
      column !== x && column !== y && preview.isNumeric[column] && valuesOf(preview, column).every((n) => n >= 0),
  );
  if (counts.length < 2 || counts.length > MOST_COUNTS) return false;
  const curves = curvesOf(preview, groupsBy(preview, [...by, ...averaged]), x, y).map(({ rows, y: values }) => {
    const whole = outOf === "max" ? Math.max(...values) : outOf;
    return { rows, survival: values.map((value) => (kind === "cdf" ? 1 - value / whole : value / whole)) };
  });
  const levels = curves.flatMap(({ survival }) => survival);
  const rounding = roundingOf(levels);
  const follows = (hazardAt: (row: number, before: number) => number): boolean =>
    curves.every(({ rows, survival }) => {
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

/** Whether a cdf or a survival curve is steps: by its name, by the masses beside it, or by its counts. */
export function guessSteps(preview: Preview, layout: CurveLayout): boolean {
  if (layout.kind !== "cdf" && layout.kind !== "survival") return false;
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
  return isStepCurve(table.names[layout.y]) || hasMasses || isFromSas || isProductLimit(preview, layout);
}
