import { DataError, Occurrences, option, type Report } from "@q/base/internal";
import { SCORE, ScorePlan } from "@q/score/internal";
import { ForecastBuilder, numbersAt } from "@q/table/internal";
import { HUB_LEVELS } from "../hub-levels";
import { type BundleEntry, entryOf, type Member, placeOfMember, usableNumbers } from "../matching/members";
import { coverageOf, type ScoreSettings } from "./settings";

/** Scores one forecast at a time, and sums up what was doubtful about them. */
export class ForecastScorer {
  readonly builder: ForecastBuilder;
  private readonly settings: ScoreSettings;
  /** Whether values are scored as they are given, with no logarithm and no bounds. */
  private readonly isAsGiven: boolean;
  private readonly scores: Float64Array;
  private readonly plans = new Map<string, ScorePlan>();
  private readonly planOfList = new WeakMap<readonly number[], ScorePlan>();
  private readonly otherLevels = new Occurrences();
  private first: { plan: ScorePlan; place: string } | undefined;

  constructor(settings: ScoreSettings) {
    this.settings = settings;
    this.builder = new ForecastBuilder(settings);
    this.scores = new Float64Array(SCORE.covered + coverageOf(settings).length);
    this.isAsGiven = settings.logOffset === undefined && !settings.bounds.some(Number.isFinite);
  }

  /** The bounds on the scale of the scores. */
  get scaledBounds(): [min: number, max: number] {
    const { logOffset, bounds } = this.settings;
    const scaled = (x: number): number => (logOffset === undefined ? x : Math.log(Math.max(x + logOffset, 0)));
    return [scaled(bounds[0]), scaled(bounds[1])];
  }

  /** A number on the scale of the scores. */
  scaled(x: number, what: string, member: Member): number {
    const { logOffset } = this.settings;
    if (logOffset === undefined) return x;
    if (x + logOffset > 0) return Math.log(x + logOffset);
    throw new DataError(
      `${placeOfMember(member)}: ${what} ${x} plus the ${option("logOffset")} of ${logOffset} has no logarithm.`,
    );
  }

  /** A member's numbers on the scale of the scores; undefined if it has none, or a fault that has been reported. */
  scaledNumbers(member: Member, report: Report): BundleEntry | undefined {
    const entry = usableNumbers(member, this.builder, report);
    if (!entry || this.isAsGiven) return entry;
    const [numbers, [min, max]] = [numbersAt(...entry), this.settings.bounds];
    const values = numbers.values.map((x) => this.scaled(Math.min(Math.max(x, min), max), "the value", member));
    return entryOf({ ...numbers, values });
  }

  private planFor(levels: readonly number[], member: Member): ScorePlan {
    let plan = this.planOfList.get(levels);
    if (!plan) {
      const key = levels.join();
      plan = this.plans.get(key) ?? new ScorePlan(levels, coverageOf(this.settings));
      this.plans.set(key, plan);
      this.planOfList.set(levels, plan);
    }
    this.first ??= { plan, place: placeOfMember(member) };
    if (plan !== this.first.plan) this.otherLevels.add(() => placeOfMember(member));
    return plan;
  }

  /** The scores of a forecast in the order of `SCORE`, which the next overwrites. Draws and cdfs are taken at the hubs' levels. */
  score([bundle, i]: BundleEntry, observed: number, member: Member): Float64Array {
    const { builder, scores } = this;
    if ((this.settings.outputType ?? "quantile") === "quantile") {
      this.planFor(bundle.levelSets[bundle.sets[i]], member).score(
        bundle.values,
        bundle.starts[i],
        observed,
        scores,
        0,
      );
      return scores;
    }
    const distribution = builder.distributionOf(numbersAt(bundle, i), (message) =>
      builder.countWarning(message, () => placeOfMember(member)),
    );
    this.planFor(HUB_LEVELS, member).score(distribution.quantile(HUB_LEVELS), 0, observed, scores, 0);
    return scores;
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
