import { Occurrences, type Report } from "@q/base/internal";
import { type Member, placeOfMember } from "../matching/gather";
import type { Truth } from "./truth";

/** What the observations add to the picture of a forecast: its own, and the series that this is part of. */
export interface Seen {
  readonly observed: number | undefined;
  readonly history: () => readonly { at: string; value: number }[];
}

/** Finds the observations for a fan chart, and counts the forecasts that have none. */
export class Observer {
  private readonly truth: Truth;
  private readonly along: string;
  private readonly unobserved = new Occurrences();
  private first: Member | undefined;
  private isMatched = false;

  constructor(truth: Truth, along: string) {
    this.truth = truth;
    this.along = along;
  }

  see(member: Member): Seen {
    const observed = this.truth.of(member);
    this.first ??= member;
    // Forecasts of weeks to come have no observation yet, but their places have a past.
    this.isMatched ||=
      observed !== undefined || (this.first === member && this.truth.along(member, this.along).length > 0);
    if (observed === undefined || Number.isNaN(observed)) this.unobserved.add(() => placeOfMember(member));
    return { observed, history: () => this.truth.along(member, this.along) };
  }

  report(report: Report): void {
    if (this.first && !this.isMatched) throw this.truth.unmatched(this.first);
    this.truth.report(report);
    this.unobserved.report(report, "forecast", "had no observation to draw");
  }
}
