import { DataError, listed, option } from "@q/base/internal";

/** Thrown for names whose levels cannot be told. The caller knows the table, and turns it into a DataError. */
export class AmbiguousLevels extends Error {
  /** If the only doubt is what some numbers are out of, the largest of them. */
  readonly largest: number | undefined;

  constructor(texts: readonly string[], what: string, largest?: number) {
    super(`${listed(texts.slice(0, 12))}${texts.length > 12 ? " …" : ""} ${what}`);
    this.largest = largest;
  }

  /** The error for a user, which names the table and the options that give the levels. */
  toDataError(table: string): DataError {
    const scales = Object.entries({ 4: "quartiles", 10: "deciles", 100: "percents" })
      .filter(([outOf]) => (this.largest ?? Infinity) <= Number(outOf))
      .map(([outOf, name]) => `${outOf} for ${name}`);
    const byScale = scales.length > 0 ? `, or what they are out of with ${option("outOf")}: ${scales.join(", ")}` : "";
    return new DataError(`${table}: ${this.message}; give the levels with ${option("quantiles")}${byScale}.`);
  }
}
