import { convertTail, type Law, LOG_UPPER, type Tail } from "@q/base";

/** A hazard that underflows is the lower tail itself, whose logarithm can still have all its digits. */
const isUnderflowing = (hazard: number, tail: Tail): boolean => hazard < 1e-305 && tail.log && !tail.upper;

/**
 * The generalised Pareto law, P(X > x) = (1 + shape·(x − location)/scale)^(−1/shape), for checked parameters.
 * @example
 * gpdLaw(0, 1, 1).cdf(1, LOWER); // 0.5
 */
export function gpdLaw(location: number, scale: number, shape: number): Law {
  const end = shape < 0 ? location - scale / shape : Infinity;

  /** −log P(X > x). Near a finite end it is measured from there, where 1 + shape·z would cancel. */
  function hazard(x: number): number {
    const z = (x - location) / scale;
    const u = shape * z;
    if (shape === 0 || Math.abs(u) < 1e-17) return z;
    if (u === Infinity) return (Math.log(shape) + Math.log(x - location) - Math.log(scale)) / shape;
    return (u < -0.5 ? Math.log((shape * (x - end)) / scale) : Math.log1p(u)) / shape;
  }

  return {
    support: [location, end],
    regular: true,
    cdf(x, tail) {
      const h = hazard(x);
      return isUnderflowing(h, tail) ? Math.log(x - location) - Math.log(scale) : convertTail(-h, LOG_UPPER, tail);
    },
    quantile(p, tail) {
      const h = -convertTail(p, tail, LOG_UPPER);
      if (isUnderflowing(h, tail)) return location + Math.exp(Math.log(scale) + p);
      const u = shape * h;
      if (Math.abs(u) < 1e-17) return location + scale * h;
      if (u > 700) return location + Math.exp(u + Math.log(scale / shape));
      return u < -Math.LN2 ? end + (scale / shape) * Math.exp(u) : location + scale * (Math.expm1(u) / shape);
    },
    pdf(x, log) {
      const decay = shape === -1 ? 0 : -(1 + shape) * hazard(x);
      return log ? decay - Math.log(scale) : Math.exp(decay) / scale;
    },
  };
}
