import { QError, type WarningOptions, warner } from "@q/base";
import { fitSide, settingsFor } from "./models";
import { type SortedQuantiles, shareBeyond } from "./side";
import type { TailFit, Tails } from "./types";

type Edges = Required<SortedQuantiles>;

/** The models that are fitted on the scale of a quantile function, where the levels 0 and 1 are infinite. */
const NEED_INNER_LEVELS: readonly unknown[] = ["normal", "lognormal", "cauchy"];

/** `edges` with the middle of bin i as a further point. */
function withMiddle({ probs, above, values }: Edges, i: number): Edges {
  const split = (list: readonly number[]): number[] => [
    ...list.slice(0, i + 1),
    list[i] / 2 + list[i + 1] / 2,
    ...list.slice(i + 1),
  ];
  return { probs: split(probs), above: split(above), values: split(values) };
}

/**
 * The tail beyond the first or the last finite edge of a histogram. `edges` holds those edges, unchecked, with the
 * probability below and above each; empty bins repeat a level. The default is `pareto` on top if the edges that it
 * would pass through are positive, and else `normal`.
 * @throws QError `INVALID_TAILS` if the model does not suit the bins.
 * @example
 * const edges = { values: [10, 20], probs: [0.6, 0.8], above: [0.4, 0.2] };
 * fitOpenEnd(edges, true).curve?.quantile(0.05, UPPER); // 80
 */
export function fitOpenEnd(
  edges: Edges,
  upper: boolean,
  { tails, onWarning }: WarningOptions & { readonly tails?: Tails } = {},
): TailFit {
  const { values } = edges;
  const outer = upper ? values.length - 1 : 0;
  const inwards = upper ? -1 : 1;
  const edge = values[outer];
  const share = shareBeyond(edges, outer, upper);
  // Across an empty bin, or one of no width, two edges say nothing of how fast the probability falls.
  let inner = outer + inwards;
  while (values[inner] === edge || shareBeyond(edges, inner, upper) === share) inner += inwards;

  const { path, settings } = settingsFor(tails, upper);
  const fallback = upper && values[inner] > 0 ? "pareto" : "normal";
  const method = settings.method ?? fallback;
  const needsInnerLevel = NEED_INNER_LEVELS.includes(method);
  if (share > 0 && values[inner] === undefined && (needsInnerLevel || method === "pareto")) {
    throw new QError(
      "INVALID_TAILS",
      `The open bin ${upper ? "above" : "below"} ${edge} has no closed bin with a count to fit its tail to; give it a finite edge, or edge or gpd tails.`,
    );
  }
  let quantiles = edges;
  if (needsInnerLevel && shareBeyond(edges, inner, !upper) === 0) {
    quantiles = withMiddle(edges, upper ? inner : inner - 1);
    if (upper) inner++;
  }
  return fitSide({ upper, edge, share, quantiles, inner, path, warn: warner(onWarning) }, settings, fallback);
}
