import { DataError, listed, option } from "@q/base/internal";

/** Thrown for names whose levels cannot be told. The caller knows the table, and turns it into a DataError. */
export class AmbiguousLevels extends Error {
  constructor(texts: readonly string[], what: string) {
    super(`${listed(texts.slice(0, 12))}${texts.length > 12 ? " …" : ""} ${what}`);
  }

  /** The error for a user, which names the table and the option that gives the levels. */
  toDataError(table: string): DataError {
    return new DataError(`${table}: ${this.message}; give the levels with ${option("quantiles")}.`);
  }
}
