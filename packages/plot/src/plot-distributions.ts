import { checkChoice, checkNumbers, checkProbabilities, type Distribution, invalid } from "@q/base";
import { hdi } from "@q/summary";
import type { Given } from "./distributions/given";
import { drawPictures } from "./distributions/panels";
import type { Picture, Point } from "./distributions/picture";
import { distributionOf, isDistribution, itemDefaults, itemLabels, knownToOf, type PlotItem } from "./items";
import { checkArray, optionalNumber, type PlotOptions, settingsOf } from "./options";

/** Options of {@link plotDistributions}. */
export interface PlotDistributionsOptions extends PlotOptions {
  /** The levels whose quantiles are marked. Default: none. */
  readonly probs?: number | ArrayLike<number>;
  /** The probabilities whose highest-density intervals are shaded. Default: none. */
  readonly hdi?: number | ArrayLike<number>;
}

/** What an item was made from. */
export function givenOf(name: string, item: PlotItem, distribution: Distribution): Given | undefined {
  if (item.edges !== undefined) {
    const x = checkNumbers(`${name}.edges`, item.edges).filter(Number.isFinite);
    return { kind: "bins", x, p: distribution.cdf(x) };
  }
  if (item.values === undefined) return undefined;
  const x = checkNumbers(`${name}.values`, item.values);
  if (item.probs === undefined || item.probs.length === 0)
    return { kind: item.densities === undefined ? "sample" : "pdf", x };
  const p = checkProbabilities(`${name}.probs`, item.probs);
  if (p.length !== x.length) throw invalid(`${name}.probs.length`, p.length, `it must be that of values, ${x.length}`);
  if (item.curve === undefined) return { kind: "cdf", x, p };
  return { kind: checkChoice(`${name}.curve`, item.curve, ["cdf", "survival"]) === "cdf" ? "table" : "survival", x, p };
}

function marksOf(name: string, marks: NonNullable<PlotItem["marks"]>): Pick<Picture, "asked" | "errorBars"> {
  const rows = checkArray(name, marks).map((mark, k) => {
    const [p, q, lower, upper] = (["p", "q", "lower", "upper"] as const).map((key) =>
      optionalNumber(`${name}[${k}].${key}`, mark?.[key]),
    );
    if (!(p >= 0 && p <= 1)) throw invalid(`${name}[${k}].p`, mark?.p, "it must be a probability");
    return { p, q, lower, upper };
  });
  return {
    asked: rows.filter(({ q }) => !Number.isNaN(q)).map(({ p, q }) => [q, p]),
    errorBars: rows.filter(({ lower, upper }) => !Number.isNaN(lower) || !Number.isNaN(upper)),
  };
}

const levelsOf = (name: string, levels: number | ArrayLike<number> = []): number[] =>
  [...checkProbabilities(name, typeof levels === "number" ? [levels] : levels)].filter((p) => !Number.isNaN(p));

/**
 * The cdf and the density of a distribution, or of each of several items, as SVG text. What an item was made from is
 * drawn with it, and so is its observation.
 * @throws QError for an unknown option, a level outside [0, 1], or an item without a distribution.
 * @example
 * plotDistributions(gamma(3, 1), { probs: [0.05, 0.95], hdi: 0.9 }).startsWith("<svg"); // true
 */
export function plotDistributions(
  input: Distribution | PlotItem | readonly PlotItem[],
  options?: PlotDistributionsOptions,
): string {
  const isOne = isDistribution(input) || (typeof input === "object" && input !== null && "distribution" in input);
  const list: readonly (PlotItem | Distribution)[] = isOne ? [input] : input;
  const items = Array.isArray(list)
    ? list.map((item) => (isDistribution(item) ? { distribution: item } : item))
    : (list as PlotItem[]);
  const { labelNames, rows } = itemLabels(items);
  const { title, valueName, width, limit } = settingsOf(
    "plotDistributions",
    options,
    ["probs", "hdi"],
    itemDefaults(items),
  );
  const [probs, shares] = [levelsOf("probs", options?.probs), levelsOf("hdi", options?.hdi)];
  const pictures = limit(items, "distribution").map((item, i): Picture => {
    const [name, distribution] = [`items[${i}]`, distributionOf(items, i)];
    const observed = optionalNumber(`${name}.observed`, item.observed);
    const knownTo = knownToOf(items, i);
    return {
      knownTo,
      labels: rows[i],
      distribution,
      given: givenOf(name, item, distribution),
      ...(item.marks === undefined
        ? { asked: probs.map((p): Point => [distribution.quantile(p), p]).filter(([q]) => q <= knownTo) }
        : marksOf(`${name}.marks`, item.marks)),
      // The shortest interval may lie in the part that is not known.
      shaded: (knownTo < Infinity ? [] : shares).map((p) => {
        const [lower, upper] = hdi(distribution, p);
        return { p, lower, upper };
      }),
      statistics: Number.isNaN(observed) ? [] : [{ name: "observed", value: observed, at: [observed] }],
    };
  });
  return drawPictures(pictures, { title, valueName, labelNames }, width, items.length);
}
