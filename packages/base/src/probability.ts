import { checkNumbers, invalid } from "./checks";

const isOutside = (p: number, log: boolean): boolean => (log ? p > 0 : p < 0 || p > 1);

/**
 * Returns `p` if it is NaN or a probability (with `log`, the logarithm of one).
 * @throws QError `INVALID_PROBABILITY` otherwise.
 * @example
 * checkProbability("p", 95); // throws: p is 95; probabilities lie in [0, 1]. Did you mean 0.95?
 */
export function checkProbability(name: string, p: unknown, log = false): number {
  if (typeof p !== "number") throw invalid(name, p, "it must be a number");
  if (!isOutside(p, log)) return p;
  const hint = p > 1 && p <= 100 ? `. Did you mean ${Number((p / 100).toPrecision(15))}?` : "";
  const rule = log ? "with logP it must be at most 0" : `probabilities lie in [0, 1]${hint}`;
  throw invalid(name, p, rule, "INVALID_PROBABILITY");
}

/**
 * {@link checkProbability} for an array. A `Float64Array` is returned itself, so copy before writing to it.
 * @example
 * checkProbabilities("probs", [0.1, 0.9]); // Float64Array [0.1, 0.9]
 */
export function checkProbabilities(name: string, probs: unknown, log = false): Float64Array {
  const p = checkNumbers(name, probs);
  for (let i = 0; i < p.length; i++) if (isOutside(p[i], log)) checkProbability(`${name}[${i}]`, p[i], log);
  return p;
}

/**
 * Quantiles keyed by their levels in percent, the result shape of `names: true`.
 * @example
 * nameByPercent([0.025, 0.5], [1, 4]); // { "2.5%": 1, "50%": 4 }
 */
export function nameByPercent(probs: ArrayLike<number>, values: ArrayLike<number>): Record<string, number> {
  const named: Record<string, number> = {};
  const levels = new Map<string, number>();
  for (let i = 0; i < probs.length; i++) {
    const p = probs[i];
    const short = `${Number((100 * p).toPrecision(15))}%`;
    // Levels that differ only past 15 digits must not overwrite each other.
    const key = Object.is(levels.get(short) ?? p, p) ? short : `${(100 * p).toPrecision(17)}%`;
    levels.set(key, p);
    named[key] = values[i];
  }
  return named;
}
