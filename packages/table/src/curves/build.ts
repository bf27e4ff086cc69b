import { type Distribution, fromDensity, fromHistogram, mixdist, QError } from "@q/core";
import { tabulatedCdf } from "@q/interp/internal";
import type { CurveLayout } from "./layout";
import { largest } from "./shape";

/** One group's points and their distribution. `y` is the density for a table of densities, and otherwise the cdf. */
export interface Curve {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly distribution: Distribution;
  /** The last x if the table stops short of 1, and otherwise Infinity. */
  readonly knownTo: number;
}

/** The mean of some curves. */
export interface MeanCurve {
  /** Probability that a table leaves over is a point mass just beyond its last x. */
  readonly distribution: Distribution;
  /** The x above which the distribution is unknown, because a table stops short of 1. Infinity if none does. */
  readonly knownTo: number;
}

/** The mean of a set's curves, as distributions. */
export function meanCurve(curves: readonly Curve[]): MeanCurve {
  const knownTo = curves.reduce((least, curve) => Math.min(least, curve.knownTo), Infinity);
  const parts = curves.map((curve) => curve.distribution);
  return { distribution: parts.length === 1 ? parts[0] : mixdist(parts), knownTo };
}

/** A density that is linear between its points, or with `step` constant from each to the next. */
function densityCurve(x: Float64Array, y: Float64Array, step: boolean): Curve {
  // This is made for steps too, because making it checks the rows.
  const linear = fromDensity({ x, y });
  if (!step) return { x, y, distribution: linear, knownTo: Infinity };
  const rows = Array.from(x.keys()).sort((i, j) => x[i] - x[j]);
  const counts = rows.slice(0, -1).map((row, i) => Math.max(y[row], 0) * (x[rows[i + 1]] - x[row]));
  if (!counts.some((count) => count > 0))
    throw new QError("ZERO_TOTAL", "y is 0 on every step; the last row only ends the one before.", 0);
  return { x, y, distribution: fromHistogram({ edges: rows.map((row) => x[row]), counts }), knownTo: Infinity };
}

/** Makes a curve of one group's points. A fault is a QError with its `row`. */
export function buildCurve({ kind, step, outOf }: CurveLayout, x: Float64Array, y: Float64Array): Curve {
  if (kind === "pdf") return densityCurve(x, y, step);
  if (kind === "hazard") {
    // The last row's chance is not used, and tables often leave it empty.
    const last = x.indexOf(largest(x));
    const chances = y.map((chance, row) => (row === last && Number.isNaN(chance) ? 0 : chance));
    return tabulatedCdf(x, chances, { hazard: true, outOf: outOf as number });
  }
  const whole = outOf === "max" ? largest(y.filter(Number.isFinite)) : outOf;
  if (whole <= 0) throw new QError("ZERO_TOTAL", "y is never above 0, so it holds no curve.", 0);
  return tabulatedCdf(x, y, { survival: kind === "survival", step, outOf: whole });
}
