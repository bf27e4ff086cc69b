import { crps } from "@q/core";
import { type BuildSettings, type Bundle, ForecastBuilder } from "@q/table/internal";
import { type BuildProblem, distributionAt } from "../matching/members";
import { withinBounds } from "../within-bounds";

/** Some forecasts, with an observation each. */
export interface CrpsTask {
  readonly kind: "crps";
  readonly bundle: Bundle;
  readonly observed: readonly number[];
  readonly settings: BuildSettings;
  readonly bounds: readonly [min: number, max: number];
}

/** The CRPS of each forecast, NaN for one with a fault. */
export function crpsTask({ bundle, observed, settings, bounds }: CrpsTask): {
  scores: Float64Array;
  problems: readonly BuildProblem[];
} {
  const builder = new ForecastBuilder(settings);
  const problems: BuildProblem[] = [];
  const scores = Float64Array.from(observed, (y, i) => {
    const distribution = distributionAt(bundle, i, builder, problems);
    return distribution ? crps(withinBounds(distribution, bounds), y) : Number.NaN;
  });
  return { scores, problems };
}
