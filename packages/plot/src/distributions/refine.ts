import type { Distribution } from "@q/base";

/** The share of a range's probability that the area between two neighbouring points may be off by. */
const MAX_ERROR = 1e-5;

/** A difference of two probabilities that is smaller than this may be rounding. */
const NOISE = 1e-12;

/** A few points for each pixel of a wide chart. */
const MAX_POINTS = 3000;

/** Each round halves the gaps, and a double has fewer bits than this. */
const MAX_ROUNDS = 64;

/**
 * Adds to the points of a range until straight lines through their densities, and their masses, hold its probability.
 * The points are `complete` unless that would take too many.
 */
export function refine(
  distribution: Distribution,
  start: readonly number[],
  probability: number,
): { grid: number[]; complete: boolean } {
  const tolerance = Math.max(MAX_ERROR * probability, NOISE);
  let grid = [...start];
  for (let round = 0; round < MAX_ROUNDS && grid.length < MAX_POINTS; round++) {
    const [levels, jumps, heights] = [distribution.cdf(grid), distribution.mass(grid), distribution.pdf(grid)];
    const added = grid.slice(1).flatMap((right, i) => {
      const [left, between] = [grid[i], levels[i + 1] - jumps[i + 1] - levels[i]];
      const error = Math.abs(((right - left) * (heights[i] + heights[i + 1])) / 2 - between);
      // No line reaches a pole, so points nearer to it would only be higher.
      if (!(error > tolerance && error < Infinity)) return [];
      const middles = [left + (right - left) / 2];
      if (between > tolerance) middles.push(distribution.quantile(levels[i] + between / 2));
      return middles.filter((x) => x > left && x < right);
    });
    if (added.length === 0) return { grid, complete: true };
    grid = [...new Set([...grid, ...added])].sort((a, b) => a - b);
  }
  return { grid, complete: false };
}
