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

  /** Warns of the forecasts that a chart shows without an observation, and throws if the observations fit none. */
  report(report: Report): void {
    if (this.first && !this.hasMatched) throw this.truth.noMatchError(this.first);
    this.truth.report(report);
    if (this.along !== undefined) this.unobserved.report(report, "forecast", "had no observation to draw");
  }
}
