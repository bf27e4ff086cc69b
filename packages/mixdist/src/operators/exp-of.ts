import type { Distribution } from "@q/base";
import { operand, operator } from "../nesting";
import { mappedLaw } from "./monotone";

/**
 * The distribution of exp(X).
 * @example
 * expOf(normal(0, 1)).quantile(0.5); // 1
 */
export function expOf(distribution: Distribution): Distribution {
  return operator("expOf", [distribution], () =>
    mappedLaw(operand(distribution), {
      name: "exp",
      falling: false,
      forward: Math.exp,
      inverse: Math.log,
      logSlope: (x) => x,
    }),
  );
}
