import {
  checkFinite,
  convertTail,
  createDistribution,
  type Distribution,
  invalid,
  isAboveMedian,
  LOWER,
  tailOf,
  UPPER,
} from "@q/base";

/**
 * The uniform distribution on [min, max].
 * @throws QError unless `min` is below `max`.
 * @example
 * uniform(2, 6).quantile(0.25); // 3
 */
export function uniform(min: number, max: number): Distribution {
  const width = checkFinite("max", max) - checkFinite("min", min);
  if (!(width > 0 && width < Infinity)) throw invalid("max", max, `it must be above min, ${min}, by a finite distance`);
  return createDistribution({
    support: [min, max],
    regular: true,
    cdf(x, tail) {
      const upper = tail.log ? max - x < x - min : tail.upper;
      return convertTail((upper ? max - x : x - min) / width, tailOf(upper, false), tail);
    },
    quantile: (p, tail) =>
      isAboveMedian(p, tail) ? max - width * convertTail(p, tail, UPPER) : min + width * convertTail(p, tail, LOWER),
    pdf: (_x, log) => (log ? -Math.log(width) : 1 / width),
  });
}
