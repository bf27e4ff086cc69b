import { checkFinite, type Distribution } from "@q/base";
import { pointMassLaw } from "../families/point-mass";
import { operand, operator } from "../nesting";
import { mappedLaw } from "./monotone";
import type { FarMap } from "./monotone-map";

/**
 * The distribution of `scale`·X + `shift`. The scale may be negative, and 0 gives a point mass.
 * @throws QError unless both are finite.
 * @example
 * affine(poisson(2), -2, 12).quantile(1); // 12
 */
export function affine(distribution: Distribution, scale: number, shift: number): Distribution {
  const law = operand(distribution);
  checkFinite("shift", shift);
  checkFinite("scale", scale);
  const logScale = Math.log(Math.abs(scale));
  const far: FarMap = {
    tiny: Math.abs(scale) > 1 && shift === 0,
    forward: (t, sign) => sign * Math.sign(scale) * Math.exp(t + logScale) + shift,
    inverse: (y) => Math.log(Math.abs(y - shift)) - logScale,
    logSlope: (t) => t + logScale,
  };
  return operator("affine", [distribution, scale, shift], () =>
    scale === 0
      ? pointMassLaw(shift)
      : mappedLaw(law, {
          name: "affine",
          parameters: [scale, shift],
          falling: scale < 0,
          forward: (x) => scale * x + shift,
          inverse: (y) => (y - shift) / scale,
          logSlope: () => logScale,
          far: Math.abs(scale) === 1 ? undefined : far,
        }),
  );
}
