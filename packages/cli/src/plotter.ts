import { showValue } from "@q/base";
import {
  counted,
  DataError,
  didYouMean,
  isMissing,
  listed,
  normalName,
  type Report,
  UsageError,
} from "@q/base/internal";
import {
  type Captions,
  drawFans,
  drawPictures,
  fanLevels,
  leadingUpTo,
  MAX_FANS,
  type Picture,
  type Slice,
} from "@q/plot/internal";
import { answer, boundedDistribution, intervalsIn, plainLevels, type Subject } from "./answer";
import { LIMITS } from "./limits";
import type { Question } from "./question";

/** Keeps what a plot needs of a run's distributions, and no more. */
export interface Plotter {
  /** `values` are the subject's answers. */
  add(labels: readonly string[], subject: Subject, values: ArrayLike<number>): void;
  render(report: Report): string;
}

/** A fan chart shows this many observations before its first forecast: enough to see the trend that it continues. */
const LEAD = 6;

function statisticsOf(names: readonly string[], values: ArrayLike<number>): NonNullable<Picture["statistics"]> {
  const mean = values[names.indexOf("mean")] ?? Number.NaN;
  return names.map((name, i) => {
    const value = values[i];
    return { name, value, at: name === "variance" ? [] : name === "sd" ? [mean - value, mean + value] : [value] };
  });
}

/** A subject as a picture, with its answers to `question` at `points` marked. */
function pictureOf(
  labels: readonly string[],
  subject: Subject,
  question: Question,
  points: Float64Array,
  values: ArrayLike<number>,
): Picture {
  const distribution = boundedDistribution(subject, question);
  const { given, knownTo, observed = Number.NaN } = subject;
  const { kind } = question;
  const levels = kind === "quantile" || kind === "interval" ? [...plainLevels(question, points)] : [];
  // An interval's answers are q, lower, upper and se.
  const stride = kind === "interval" ? 4 : 1;
  const asked: Picture["asked"] = [
    ...levels.map((p, i): [number, number] => [values[stride * i], p]),
    ...(kind === "pit" ? [observed] : kind === "cdf" ? [...points].filter((_, i) => !Number.isNaN(values[i])) : []).map(
      (x): [number, number] => [x, distribution.cdf(x)],
    ),
  ];
  const between = (p: number, at: number) => ({ p, lower: values[at], upper: values[at + 1] });
  return {
    labels,
    distribution,
    given,
    knownTo,
    asked: asked.filter(([x]) => !Number.isNaN(x)),
    shaded: kind === "hdi" ? intervalsIn(points, values).map(({ p, at }) => between(p, at)) : [],
    errorBars: kind === "interval" ? levels.map((p, i) => between(p, stride * i + 1)) : [],
    statistics: kind === "stats" ? statisticsOf(question.stats, values) : [],
  };
}

function nothingToPlot(): never {
  throw new DataError("There is no distribution to plot.");
}

function multiples(captions: Captions, question: Question, points: Float64Array): Plotter {
  const pictures: Picture[] = [];
  let count = 0;
  return {
    add(labels, subject, values) {
      if (count++ < LIMITS.panels) pictures.push(pictureOf(labels, subject, question, points, values));
    },
    render(report) {
      if (count > LIMITS.panels)
        report.warn(
          `The plot shows the first ${LIMITS.panels} of ${counted(count, "distribution")}; --along COL draws many as a fan chart.`,
        );
      return count > 0 ? drawPictures(pictures, captions) : nothingToPlot();
    },
  };
}

function fans(captions: Captions, question: Question, along: number): Plotter {
  const plain: Question = { ...question, kind: "quantile", tail: { lowerTail: true, logP: false } };
  const levels = fanLevels();
  const slices: Slice[] = [];
  const histories = new Map<Slice, Subject["history"]>();
  let left = 0;
  return {
    add(labels, subject) {
      if (isMissing(labels[along]) || slices.length >= LIMITS.fanForecasts) {
        left++;
        return;
      }
      const quantiles = Array.from(answer(subject, plain, levels, 0));
      const slice = { labels, quantiles: () => quantiles, observed: subject.observed ?? Number.NaN };
      slices.push(slice);
      if (subject.history) histories.set(slice, subject.history);
    },
    render(report) {
      if (slices.length === 0) nothingToPlot();
      if (left > 0)
        report.warn(
          `The plot leaves out ${counted(left, "distribution")} with no ${captions.labelNames[along]}, or beyond the first ${LIMITS.fanForecasts}.`,
        );
      // Observations that are not the question come from --truth.
      const hasTruth =
        histories.size > 0 || (question.kind !== "pit" && slices.some(({ observed }) => !Number.isNaN(observed)));
      const seriesOf = (panel: readonly Slice[]) => {
        const history = panel.map((slice) => histories.get(slice)).find(Boolean);
        return history ? leadingUpTo(panel, along, history, LEAD) : [];
      };
      const most = hasTruth ? MAX_FANS : LIMITS.panels;
      return drawFans(slices, captions, {
        along,
        seriesOf: hasTruth ? seriesOf : undefined,
        limit(panels) {
          if (panels.length > most)
            report.warn(
              `The plot shows the first ${most} of ${counted(panels.length, "fan")}. Choose others with --where.`,
            );
          return panels.slice(0, most);
        },
      });
    },
  };
}

/** A plotter of small multiples, or of fan charts along the grouping column named `along`. */
export function createPlotter(
  captions: Captions,
  question: Question,
  points: Float64Array,
  along: string | undefined,
): Plotter {
  if (along === undefined) return multiples(captions, question, points);
  const { labelNames } = captions;
  const column = labelNames.findIndex((name) => normalName(name) === normalName(along));
  if (column >= 0) return fans(captions, question, column);
  throw new UsageError(
    `--along: ${showValue(along)} is not a grouping column; those are ${listed(labelNames) || "none"}.${didYouMean(along, labelNames)}`,
  );
}
