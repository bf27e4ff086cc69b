export type DecimalMark = "." | ",";

const MISSING = /^(|na|nan|null|n\/a|none|<na>)$/i;
/** Stata's and SAS's . and .a to .z, Excel's #N/A in its commonest languages, C's -nan and a database's \N. */
const MISSING_NUMBER = /^(\.[a-z_]?|#(n\/[abd]|n[av]|н\/д)|-nan|\\n)$/i;
/**
 * Julia's missing, nothing and NaN32; pandas' NaT; R's NA_real_; SPSS's #NULL!; the (null), [NULL] and <null> of SQL
 * clients; MATLAB's <missing>; and the -nan(ind) of C on Windows.
 */
const MISSING_WORD =
  /^(missing|nothing|nan(16|32)|nat|na_(real|integer|character)_|#null!|\(null\)|\[null\]|<(null|missing)>|-?nan\(ind\))$/i;
const INFINITE = /^[+-]?(inf|infinity|∞)$/i;

/** Digits with one decimal mark, and optionally thousands set off by the other mark, a space or an apostrophe. */
const STYLES: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

const withPlainMinus = (text: string): string => text.replace(/[−–]/g, "-");

/** Whether trimmed text stands for a missing value. */
export function isMissing(text: string): boolean {
  return text.length < 5 && MISSING.test(text);
}

/**
 * The same for a cell that should hold a number, where there are more ways to say so. As labels or names those are
 * text like any other: .a and .b are two groups. Excel's other errors, such as #DIV/0!, are faults and not gaps.
 */
export function isMissingNumber(text: string): boolean {
  return (text.length < 5 && (MISSING.test(text) || MISSING_NUMBER.test(text))) || MISSING_WORD.test(text);
}

/** The number that trimmed text is with the given decimal mark; NaN if it is none. */
export function parseWithMark(text: string, mark: DecimalMark): number {
  const plain = withPlainMinus(text);
  if (INFINITE.test(plain)) return plain[0] === "-" ? -Infinity : Infinity;
  if (!STYLES[mark].test(plain)) return Number.NaN;
  const value = Number(mark === "." ? plain.replace(/[,'’\s]/g, "") : plain.replace(/[.'’\s]/g, "").replace(",", "."));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Drops the noise that arithmetic or single precision leaves: 0.15000000000000002 and 0.15000000596046448 are 0.15. */
export function tidy(value: number): number {
  const short = Number(value.toPrecision(6));
  if (Math.fround(short) === value) return short;
  const near = Number(value.toPrecision(10));
  return near !== 1 && Math.abs(near - value) <= 1e-15 * Math.abs(value) ? near : value;
}

/** A percent as a probability: 2.5 is 0.025. */
export function percentToProbability(percent: number): number {
  return Number((tidy(percent) / 100).toPrecision(15));
}

/** A column name without its case, and with one spelling of the gaps between words. */
export function normalName(name: string): string {
  return name
    .normalize()
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, "_");
}
