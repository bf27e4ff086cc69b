const DEFAULT_DIGITS = 6;

/** Six digits, and more for values so close together that those would not tell them apart. */
export function digitsFor(values: ArrayLike<number>): number {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) [least, most] = [Math.min(least, values[i]), Math.max(most, values[i])];
  }
  const shared = most > least ? Math.floor(Math.log10(Math.max(most, -least) / (most - least))) : 0;
  return Math.min(Math.max(DEFAULT_DIGITS, shared + 4), 17);
}

/** A number for reading. Digits before the decimal point are never rounded away. */
export function showNumber(value: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "" : String(value);
  const size = Math.abs(value);
  if (size >= 10 ** digits && size < 2 ** 53) return String(Math.round(value));
  const short = Number(value.toPrecision(digits));
  return size >= 2 ** 53 || (size < 1e-4 && size > 0) ? short.toExponential() : String(short);
}
