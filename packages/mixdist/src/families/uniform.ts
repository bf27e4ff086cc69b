import { checkFinite, convertTail, type Distribution, invalid, isAboveMedian, type Law, tailOf } from "@q/base";
import { recorded, standardize } from "@q/base/internal";
import { TINY } from "../operators/interval";
import { family } from "./parameters";
import { pointMassLaw } from "./point-mass";

function uniformLaw(min: number, max: number): Law {
  if (checkFinite("max", max) < checkFinite("min", min)) throw invalid("max", max, `it must be at least min, ${min}`);
  if (min === max) return pointMassLaw(min);
  // Distances are counted in this unit, so that they do not overflow.
  const unit = max - min < Infinity ? 1 : 2;
  const width = standardize(max, min, unit);
  const logWidth = Math.log(width) + Math.log(unit);
  return {
    support: [min, max],
    structure: family("uniform", min, max),
    regular: true,
    cdf(x, tail) {
      const upper = tail.log ? max - x < x - min : tail.upper;
      const distance = upper ? standardize(max, x, unit) : standardize(x, min, unit);
      const share = distance / width;
      if (tail.log && upper === tail.upper && share < TINY) return Math.log(distance) - Math.log(width);
      return convertTail(share, tailOf(upper, false), tail);
    },
    quantile(p, tail) {
      const upper = isAboveMedian(p, tail);
      const share = convertTail(p, tail, tailOf(upper, false));
      const underflows = tail.log && upper === tail.upper && share < TINY;
      const distance = underflows ? Math.exp(p + logWidth) : width * share * unit;
      return upper ? max - distance : min + distance;
    },
    pdf: (_x, log) => (log ? -logWidth : 1 / width / unit),
  };
}

/**
 * The uniform distribution on [min, max].
 * @throws QError if `min` is above `max`. If they are equal it is a point mass.
 * @example
 * uniform(2, 6).quantile(0.25); // 3
 */
export function uniform(min: number, max: number): Distribution {
  return recorded("uniform", [min, max], uniformLaw(min, max));
}
