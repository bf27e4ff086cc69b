import { type Distribution, type Law, QError } from "@q/base";
import { hasMass } from "../masses";
import { operand, operator } from "../nesting";
import { mappedLaw } from "./monotone";
import type { MonotoneMap } from "./monotone-map";

const LOG: MonotoneMap = {
  name: "log",
  falling: false,
  forward: (x) => Math.log(x),
  inverse: (y) => Math.exp(y),
  logSlope: (x) => -Math.log(x),
  far: { tiny: true, forward: (t) => t, inverse: (y) => y, logSlope: () => 0 },
};

function logarithm(law: Law): Law {
  const { structure, support } = law;
  if (structure?.kind === "map" && structure.name === "exp" && !structure.law.mass) return structure.law;
  if (support[0] < 0 || hasMass(law, 0)) {
    throw new QError(
      "OUT_OF_DOMAIN",
      `A logarithm needs positive values, but these start at ${support[0]}; truncate or shift them first.`,
    );
  }
  return law.logLaw?.() ?? mappedLaw(law, LOG);
}

/**
 * The distribution of log(X).
 * @throws QError `OUT_OF_DOMAIN` if X can be 0 or less.
 * @example
 * logOf(lognormal(2, 1)).quantile(0.5); // 2
 */
export function logOf(distribution: Distribution): Distribution {
  return operator("logOf", [distribution], () => logarithm(operand(distribution)));
}
