import { Occurrences, type Report } from "@q/base/internal";
import { type Member, placeOfMember } from "../matching/members";
import type { Truth } from "./truth";

/** A forecast's observation, and for a fan chart the series that it is part of. */
export interface Observed {
  readonly observed: number | undefined;
  readonly history: () => readonly { at: string; value: number }[];
}

/** Finds the observations to show beside forecasts, and counts the forecasts that have none. */
export class ObservationFinder {
  private readonly truth: Truth;
  private readonly along: string | undefined;
  private readonly unobserved = new Occurrences();
  private first: Member | undefined;
  private hasMatched = false;

  /** `along` is the column that a fan chart runs along, if there is one. */
  constructor(truth: Truth, along: string | undefined) {
    this.truth = truth;
    this.along = along;
  }

  find(member: Member): Observed {
    const { truth, along } = this;
    const observed = truth.of(member);
    const history: Observed["history"] = () => (along === undefined ? [] : truth.seriesAlong(member, along));
    this.first ??= member;
    // Forecasts of weeks to come have no observation yet, but their places have a past.
    this.hasMatched ||= observed !== undefined || (this.first === member && history().length > 0);
    if (observed === undefined || Number.isNaN(observed)) this.unobserved.add(() => placeOfMember(member));
    return { observed, history };
  }

  /** Says if the observations fit no forecast, which for a chart is an error, and which forecasts a chart shows without one. */
  report(report: Report): void {
    const isChart = this.along !== undefined;
    if (this.first && !this.hasMatched) {
      const error = this.truth.noMatchError(this.first);
      if (isChart) throw error;
      report.warn(error.message);
    }
    this.truth.report(report);
    if (isChart) this.unobserved.report(report, "forecast", "had no observation to draw");
  }
}
