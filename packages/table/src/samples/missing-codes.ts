import { showValue } from "@q/base";
import { counted, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";

/** Codes for a missing value are nines, as in 99, -999 or 999.9. Surveys also end them in 7 and 8, for a refusal. */
const CODE = /^-?(9+[789]|99+\.9+)$/;

/** The codes of one column, such as 997, 998 and 999, lie within this of each other. */
const CODE_SPAN = 2;

/** A code is at least this many times the size of any value, as 999 is of a height in centimetres, and 9999 of a year. */
const FAR = 4;

type Values = readonly ArrayLike<number>[];

/** The least and the greatest of the values that are not within `span` of `code`, and how many are. */
function rangeWithout(parts: Values, code: number, span: number): { lo: number; hi: number; count: number } {
  let lo = Infinity;
  let hi = -Infinity;
  let count = 0;
  for (const values of parts) {
    for (let i = 0; i < values.length; i++) {
      const x = values[i];
      if (Math.abs(x - code) <= span) count++;
      else {
        if (x < lo) lo = x;
        if (x > hi) hi = x;
      }
    }
  }
  return { lo, hi, count };
}

/** Warns if the least or the greatest value of a column is a code such as -999 that repeats far from all others. */
export function warnOfMissingCodes(table: Table, column: number, parts: Values, report: Report): void {
  if (!table.mayGuess) return;
  const all = rangeWithout(parts, 0, -1);
  const rows = parts.reduce((sum, { length }) => sum + length, 0);
  for (const code of new Set([all.lo, all.hi].filter((x) => CODE.test(String(x))))) {
    const { lo, hi, count } = rangeWithout(parts, code, CODE_SPAN);
    const isFar = lo < hi && (Math.abs(code) > FAR * Math.max(-lo, hi) || (code < 0 && lo >= 0));
    // A code that fills most of a column need only lie further from the others than they spread, as 999 does from 0 to 360.
    const isMost = 2 * count > rows && count === rangeWithout(parts, code, 0).count;
    const standsApart = !/[78]/.test(String(code)) && Math.max(lo - code, code - hi) > hi - lo;
    if (count < 2 || !(isFar || (isMost && standsApart))) continue;
    const others = count < rows ? `all others lie from ${lo} to ${hi}` : "there are no others";
    report.warn(
      `${table.name}, column ${showValue(table.names[column])}: ${counted(count, "row")} are at or next to ${code}, and ${others}; if that is a code for a missing value, give ${option("missing", String(code))}.`,
    );
  }
}
