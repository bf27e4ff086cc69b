import { checkFinite, checkNumbers, type Distribution, invalid, nextDown, QError } from "@q/base";
import { hasMass } from "../masses";
import { operator } from "../nesting";
import { truncatedLaw } from "../operators/truncate";
import { type Component, checkComponents } from "./components";
import { MixtureLaw } from "./mixture-law";
import { openAt } from "./open-at";

/**
 * Joins distributions end to end: component i is truncated to [breakpoint i − 1, breakpoint i) and given its weight
 * there. The weights are scaled to sum to 1.
 * @throws QError `ZERO_TOTAL` if a component has no probability on its stretch, and as `mixdist` does.
 * @example
 * splice([normal(0, 1), pareto(1, 2)], [0.9, 0.1], [1]).quantile(0.975); // 2
 */
export function splice(
  components: readonly Distribution[],
  weights: ArrayLike<number>,
  breakpoints: ArrayLike<number>,
): Distribution {
  const parts = checkComponents(components, weights);
  const cuts = checkNumbers("breakpoints", breakpoints);
  if (cuts.length !== components.length - 1) {
    throw new QError(
      "LENGTH_MISMATCH",
      `${components.length} components need ${components.length - 1} breakpoints, not ${cuts.length}.`,
    );
  }
  cuts.forEach((cut, i) => {
    if (checkFinite(`breakpoints[${i}]`, cut) <= cuts[i - 1])
      throw invalid(`breakpoints[${i}]`, cut, `it must be above the one before, ${cuts[i - 1]}`);
  });
  const pieceOf = ({ law, weight, index }: (typeof parts)[number]): Component => {
    const [from, to] = [cuts[index - 1] ?? -Infinity, cuts[index] ?? Infinity];
    const piece = truncatedLaw(law, from, to < Infinity && hasMass(law, to) ? nextDown(to) : to);
    if (piece) return { law: openAt(piece, to), weight };
    throw new QError(
      "ZERO_TOTAL",
      `components[${index}] has no probability on [${from}, ${to}); move the breakpoints.`,
    );
  };
  return operator("splice", [components, weights, breakpoints], () => new MixtureLaw(parts.map(pieceOf), 0));
}
