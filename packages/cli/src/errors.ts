import { nearestName, showValue } from "@q/base";

/** A fault in the input's content. Exit status 1. */
export class DataError extends Error {}

/** A fault in how the command was called. Exit status 2. */
export class UsageError extends Error {
  /** Lines to show below the message, such as an expression and a caret. */
  readonly detail: readonly string[];

  constructor(message: string, detail: readonly string[] = []) {
    super(message);
    this.detail = detail;
  }
}

/** Where doubts, and faults that spoil only a part of the result, are sent. */
export interface Report {
  warn(message: string): void;
  /** Work goes on, but the run has failed. */
  fail(message: string): void;
}

/** " Did you mean …?", if one of `known` is close to `name`. */
export function didYouMean(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? "" : ` Did you mean ${showValue(nearest)}?`;
}

/** A count with its noun: "1 row", "1,148 rows". */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Names for a message, cut short if there are very many. */
export function listed(names: readonly string[]): string {
  return names.slice(0, 60).map(showValue).join(", ") + (names.length > 60 ? ` and ${names.length - 60} more` : "");
}

/** Counts the cases of one kind of doubt, so that a single warning can give their number and name the first. */
export class Occurrences {
  private count = 0;
  private first = "";

  add(describe: () => string): void {
    if (this.count++ === 0) this.first = describe();
  }

  /** Warns "`count noun` `what`; the first is …", if there were any. */
  report(report: Report, noun: string, what: string): void {
    if (this.count > 0)
      report.warn(`${counted(this.count, noun)} ${what}; ${this.count > 1 ? "the first is" : "it is"} ${this.first}.`);
  }
}
