/** The search ends here, which takes about a millisecond. Steps of so many subjects are hardly apart from a line. */
const MOST_AT_RISK = 100_000;

/** Fractions in their lowest terms can hide a factor of the subjects, but over several falls hardly one above this. */
const HIDDEN_FACTOR = 10;

/** How well some survival curves fit Kaplan–Meier estimates whose counts are not known. */
export interface ProductLimitFit {
  /** An upper bound of the chance that curves which do not come from counts would fit as well. */
  readonly chance: number;
  /** The fewest events that explain each fall. */
  readonly events: readonly number[];
  /** For each curve, the n of which all its levels are shares. Undefined if it has none, as after censoring. */
  readonly totals: readonly (number | undefined)[];
}

/** An n, at least `fewest` and not far above it, such that all levels are multiples of 1/n. */
function totalOf(levels: readonly number[], fewest: number, rounding: number): number | undefined {
  for (let n = fewest; n <= HIDDEN_FACTOR * fewest; n++)
    if (levels.every((p) => Math.abs(p - Math.round(p * n) / n) <= rounding)) return n;
  return undefined;
}

/**
 * Finds the smallest whole numbers for which each fall is the factor 1 − events / at risk, with no more at risk than the
 * fall before left. The levels may be off by `rounding`. Undefined if there are none.
 */
export function fitProductLimit(curves: readonly (readonly number[])[], rounding: number): ProductLimitFit | undefined {
  const [events, subjects]: number[][] = [[], []];
  let surprise = 0;
  for (const levels of curves) {
    let atRisk = 1;
    for (let i = levels.length - 1; i >= 0; i--) {
      const [before, after] = [levels[i - 1] ?? 1, levels[i]];
      if (after <= rounding || before - after <= rounding) continue;
      const [least, most] = [(before - rounding) / (after + rounding), (before + rounding) / (after - rounding)];
      const fewestAtRisk = (left: number): number => Math.max(left + 1, Math.ceil(left * least));
      // Each number that is tried fits by luck as often as its range holds a whole number.
      let left = atRisk;
      let luck = left * (most - least);
      while (fewestAtRisk(left) > left * most && left <= MOST_AT_RISK) luck += ++left * (most - least);
      atRisk = fewestAtRisk(left);
      if (atRisk > MOST_AT_RISK) return undefined;
      events.push(atRisk - left);
      surprise -= Math.log(Math.min(luck, 1));
    }
    subjects.push(atRisk);
  }
  // Fisher's way to combine chances, with Chernoff's bound for the tail of their sum.
  const falls = events.length;
  const chance = surprise > falls ? Math.exp(falls - surprise + falls * Math.log(surprise / falls)) : 1;
  return { chance, events, totals: subjects.map((n, i) => totalOf(curves[i], n, rounding)) };
}
