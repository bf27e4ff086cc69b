import { checkChoice } from "@q/base";
import type { Distribution } from "@q/core";
import { checkSwitch, type Labels, recordMaker, type TableData } from "@q/formats/internal";
import { checkPoolSettings, poolFiles } from "../pool/pool-files";
import { withinBounds } from "../within-bounds";
import { callHub, type HubOptions } from "./call";
import type { HubSource } from "./sources";

/** Options of {@link poolForecasts}. */
export interface PoolForecastsOptions extends HubOptions {
  /** `"linear"`, the default, mixes the models' distributions. `"mean"` and `"median"` combine their quantiles. */
  readonly ensemble?: "linear" | "mean" | "median";
  /**
   * The models' weights, equal by default: `{ "team-a": 2, "team-b": 1 }`, a table with the columns `model_id` and
   * `weight`, or the path of such a table among `sources`.
   */
  readonly weights?: object | TableData;
  /** Leave out the models that `weights` does not list, which is otherwise an error. */
  readonly onlyWeighted?: boolean;
}

/** The ensemble of all models' forecasts of one thing. */
export interface PooledForecast {
  readonly labels: Labels;
  readonly distribution: Distribution;
  /** The observation, if `observed` or `truth` gives one. */
  readonly observed?: number;
}

/**
 * The ensemble of each thing that the models forecast, in the order of their first forecasts, as `q pool` makes it.
 * A model is a file, a hub's folder, or a value of the column `model_id` or `model`.
 * @throws QError `INVALID_DATA` for a faulty file or forecast, unless `onError` takes it, and `INVALID_OPTION` for an
 * option that does not fit the files.
 * @example
 * const a = { path: "a.csv", data: "site,q10,q50,q90\nnorth,12,20,35" };
 * const b = { path: "b.csv", data: "site,q10,q50,q90\nnorth,18,30,41" };
 * const [north] = await poolForecasts([a, b], { ensemble: "mean" });
 * north.distribution.quantile(0.5); // 25
 */
export function poolForecasts(
  sources: readonly HubSource[],
  options?: PoolForecastsOptions,
): Promise<PooledForecast[]> {
  const known = ["ensemble", "weights", "onlyWeighted"];
  return callHub("poolForecasts", sources, options, known, async ({ given, paths, settings, bounds, host }) => {
    const ensemble = checkChoice("ensemble", given.ensemble ?? "linear", ["linear", "mean", "median"] as const);
    const onlyWeighted = checkSwitch("onlyWeighted", given.onlyWeighted);
    checkPoolSettings({ onlyWeighted, weights: settings.weights });
    const forecasts: PooledForecast[] = [];
    await poolFiles(paths, { ...settings, ensemble, onlyWeighted }, host, undefined, ({ labelNames, pools }) => {
      const labelsOf = recordMaker(labelNames);
      for (const pool of pools) {
        const { distribution, observed = Number.NaN } = pool.build() ?? {};
        if (!distribution) continue;
        forecasts.push({
          labels: labelsOf(pool.labels),
          distribution: withinBounds(distribution, bounds),
          ...(Number.isNaN(observed) ? {} : { observed }),
        });
      }
    });
    return forecasts;
  });
}
