import { DataError, listed, option } from "@q/base/internal";

/** A set of names that does not tell its levels. The message goes on from the name of the table. */
export class AmbiguousLevels extends Error {
  constructor(texts: readonly string[], what: string) {
    super(`${listed(texts.slice(0, 12))}${texts.length > 12 ? " …" : ""} ${what}`);
  }

  /** As the fault of a table, with the way to settle it. */
  toDataError(table: string): DataError {
    return new DataError(`${table}: ${this.message}; give the levels with ${option("quantiles")}.`);
  }
}
