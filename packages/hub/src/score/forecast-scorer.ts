import { DataError, Occurrences, option, type Report } from "@q/base/internal";
import { SCORE, ScorePlan } from "@q/score/internal";
import type { BuildFlags, ForecastBuilder } from "@q/table/internal";
import { BundleWriter, numbersAt } from "@q/table/internal";
import { type Member, mended, placeOfMember, type Slot } from "../matching/gather";

/** How forecasts are scored. */
export interface ScoreRules extends BuildFlags {
  /** Values and observations are scored as log(x + `logOffset`). */
  readonly logOffset: number | undefined;
  readonly bounds: readonly [min: number, max: number];
  /** The central intervals whose coverage is wanted. */
  readonly coverage: readonly number[];
}

/** The 23 levels of the forecast hubs, at which draws and cdfs are scored. */
const HUB_LEVELS = [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99];

/** Scores one forecast at a time, and sums up what was doubtful about them. */
export class Scorer {
  /** The latest forecast's scores, in the order of `SCORE`. */
  readonly scores: Float64Array;
  private readonly rules: ScoreRules;
  private readonly builder: ForecastBuilder;
  private readonly isPlain: boolean;
  private readonly plans = new Map<string, ScorePlan>();
  private readonly planOfList = new WeakMap<readonly number[], ScorePlan>();
  private readonly otherLevels = new Occurrences();
  private first: { plan: ScorePlan; place: string } | undefined;

  constructor(rules: ScoreRules, builder: ForecastBuilder) {
    this.rules = rules;
    this.builder = builder;
    this.scores = new Float64Array(SCORE.covered + rules.coverage.length);
    this.isPlain = rules.logOffset === undefined && !rules.bounds.some(Number.isFinite);
  }

  /** The bounds on the scale of the scores. */
  get bounds(): [min: number, max: number] {
    const { logOffset, bounds } = this.rules;
    const scaled = (x: number): number => (logOffset === undefined ? x : Math.log(Math.max(x + logOffset, 0)));
    return [scaled(bounds[0]), scaled(bounds[1])];
  }

  /** A number on the scale of the scores. */
  scaled(x: number, what: string, member: Member): number {
    const { logOffset } = this.rules;
    if (logOffset === undefined) return x;
    if (x + logOffset > 0) return Math.log(x + logOffset);
    throw new DataError(
      `${placeOfMember(member)}: ${what} ${x} plus the ${option("logOffset")} of ${logOffset} has no logarithm.`,
    );
  }

  /** A member's numbers on the scale of the scores; undefined if it has none, or a fault that has been reported. */
  numbersOf(member: Member, report: Report): Slot | undefined {
    const slot = mended(member, this.builder, report);
    if (!slot || this.isPlain) return slot;
    const [numbers, [min, max]] = [numbersAt(slot[0], slot[1]), this.rules.bounds];
    const writer = new BundleWriter(numbers.values.length);
    writer.add({
      ...numbers,
      values: numbers.values.map((x) => this.scaled(Math.min(Math.max(x, min), max), "the value", member)),
    });
    return [writer.finish(), 0];
  }

  private planFor(levels: readonly number[], member: Member): ScorePlan {
    let plan = this.planOfList.get(levels);
    if (!plan) {
      const key = levels.join();
      plan = this.plans.get(key) ?? new ScorePlan(levels, this.rules.coverage);
      this.plans.set(key, plan);
      this.planOfList.set(levels, plan);
    }
    this.first ??= { plan, place: placeOfMember(member) };
    if (plan !== this.first.plan) this.otherLevels.add(() => placeOfMember(member));
    return plan;
  }

  /** Puts the scores of a forecast into `scores`. */
  score([bundle, i]: Slot, observed: number, member: Member): void {
    const { outputType = "quantile" } = this.rules;
    if (outputType === "quantile") {
      this.planFor(bundle.levelSets[bundle.sets[i]], member).score(
        bundle.values,
        bundle.starts[i],
        observed,
        this.scores,
        0,
      );
      return;
    }
    const { builder } = this;
    const distribution = builder.distributionOf(numbersAt(bundle, i), (message) =>
      builder.note(message, () => placeOfMember(member)),
    );
    this.planFor(HUB_LEVELS, member).score(distribution.quantile(HUB_LEVELS), 0, observed, this.scores, 0);
  }

  report(report: Report): void {
    this.builder.report(report);
    this.otherLevels.report(
      report,
      "forecast",
      `had other levels than ${this.first?.place}, and a WIS is comparable only at the same levels`,
    );
  }
}
