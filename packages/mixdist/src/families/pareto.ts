import { checkPositive, type Distribution, type Law, LOG_UPPER } from "@q/base";
import { recorded } from "@q/base/internal";
import { gpdLaw } from "@q/special";
import { fromHazard, hazardOf, logHazardOf, logRatio } from "./hazard";
import { family } from "./parameters";
import { isOrdinary } from "./positive";
import { closedFamily } from "./smooth";

function paretoLaw(scale: number, shape: number): Law {
  checkPositive("scale", scale);
  checkPositive("shape", shape);
  return closedFamily({
    support: [scale, Infinity],
    structure: family("pareto", scale, shape),
    cdf: (x, tail) =>
      fromHazard(shape * logRatio(x, scale), Math.log(shape) + Math.log(logRatio(x, scale)), LOG_UPPER, tail),
    quantile(p, tail) {
      const h = hazardOf(p, tail, LOG_UPPER);
      const growth = isOrdinary(h) ? h / shape : Math.exp(logHazardOf(p, tail, LOG_UPPER) - Math.log(shape));
      return Math.exp(growth) < Infinity ? scale * Math.exp(growth) : Math.exp(Math.log(scale) + growth);
    },
    logPdf: (x) => logRatio(shape, x) - shape * logRatio(x, scale),
    logLaw: () => gpdLaw(Math.log(scale), 1 / shape, 0),
  });
}

/**
 * The Pareto distribution: P(X > x) = (scale / x)^shape from `scale` on.
 * @throws QError unless both are positive.
 * @example
 * pareto(1, 2).quantile(0.75); // 2
 */
export function pareto(scale: number, shape: number): Distribution {
  return recorded("pareto", [scale, shape], paretoLaw(scale, shape));
}
