/** The powers of ten that are exact doubles. */
const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** The upper half of a double, by Veltkamp's split at 2^27 + 1. Products of halves are exact (Dekker, 1971). */
const upperHalf = (x: number): number => 134217729 * x - (134217729 * x - x);

/** 10^−k to twice a double's digits, as three numbers for each k: the halves of the rounded value, and what is left. */
const INVERSE_POWERS = /* @__PURE__ */ Float64Array.from(
  POWERS_OF_TEN.flatMap((power) => {
    const tenth = 1 / power;
    const [a, b] = [upperHalf(tenth), upperHalf(power)];
    const error = a * b - tenth * power + a * (power - b) + (tenth - a) * b + (tenth - a) * (power - b);
    return [a, tenth - a, (1 - tenth * power - error) * tenth];
  }),
);

/** (high·10^8 + low)·10^−decimals, rounded correctly, for `high` below 10^10; NaN if it is too near a tie to tell. */
function roundLongDecimal(high: number, low: number, decimals: number): number {
  // 10^8 has 19 significant bits, so this is exact.
  const upper = high * 1e8;
  const digits = upper + low;
  const a = INVERSE_POWERS[3 * decimals];
  const b = INVERSE_POWERS[3 * decimals + 1];
  const c = upperHalf(digits);
  const rough = digits * (a + b);
  const error = c * a - rough + c * b + (digits - c) * a + (digits - c) * b;
  const rest = error + (digits * INVERSE_POWERS[3 * decimals + 2] + (low - (digits - upper)) * (a + b));
  // The rest is right to about 1e-31 of the number; this margin is a hundred times that.
  const margin = 1e-29 * rough;
  const value = rough + (rest + margin);
  return value === rough + (rest - margin) ? value : Number.NaN;
}

/** The four digits of a little-endian word as a number; negative if they are not all digits. */
function fourDigits(word: number): number {
  const digits = (word - 0x30303030) | 0;
  // Neighbours are joined to pairs, and the pairs to one.
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return ((digits | (digits + 0x76767676)) & 0x80808080) === 0 ? (pairs & 0xff) * 100 + (pairs >>> 16) : -1;
}

/** The exponent in bytes[start, end): an optional sign and up to three digits; else NaN. */
function exponentIn(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === 45 || bytes[start] === 43 ? start + 1 : start;
  let exponent = first < end && end - first <= 3 ? 0 : Number.NaN;
  for (let i = first; i < end; i++)
    exponent = bytes[i] >= 48 && bytes[i] <= 57 ? 10 * exponent + bytes[i] - 48 : Number.NaN;
  return bytes[start] === 45 ? -exponent : exponent;
}

function parseWithEngine(bytes: Uint8Array, start: number, end: number, mark: number): number {
  let text = "";
  for (let i = start; i < end; i++) text += bytes[i] === mark ? "." : String.fromCharCode(bytes[i]);
  const value = Number(text);
  return Number.isFinite(value) ? value : Number.NaN;
}

/** The digits and the decimal mark in bytes[first, end), times 10^`exponent`; NaN if that needs more than these ways. */
function parseUnsigned(
  bytes: Uint8Array,
  words: DataView,
  first: number,
  end: number,
  mark: number,
  exponent: number,
): number {
  // Most of a long number is its last eight digits, which are read as two words.
  const upper = end - first > 8 ? fourDigits(words.getInt32(end - 8, true)) : -1;
  const lower = upper >= 0 ? fourDigits(words.getInt32(end - 4, true)) : -1;
  const stop = lower >= 0 ? end - 8 : end;
  let high = 0;
  let point = -1;
  for (let i = first; i < stop; i++) {
    const digit = bytes[i] - 48;
    if (digit >= 0 && digit <= 9) high = high * 10 + digit;
    else if (digit + 48 === mark && point < 0) point = i;
    else return Number.NaN;
  }
  const decimals = (point < 0 ? 0 : end - point - 1) - exponent;
  if (end - first <= (point < 0 ? 0 : 1) || !(decimals >= 0 && decimals <= 22)) return Number.NaN;
  const low = upper * 10_000 + lower;
  if (lower >= 0 && high >= 1e7) return high < 1e10 ? roundLongDecimal(high, low, decimals) : Number.NaN;
  // Two exact doubles divide with one correct rounding.
  return high < 2 ** 53 ? (lower >= 0 ? high * 1e8 + low : high) / POWERS_OF_TEN[decimals] : Number.NaN;
}

/** What `parseUnsigned` leaves: an exponent, very many digits, a tie, or no number at all. */
function parseRareForms(bytes: Uint8Array, words: DataView, first: number, end: number, mark: number): number {
  let [stop, digits, marks] = [first, 0, 0];
  for (; stop < end; stop++) {
    if (bytes[stop] === mark) marks++;
    else if (bytes[stop] >= 48 && bytes[stop] <= 57) digits++;
    else break;
  }
  const exponent = stop === end ? 0 : (bytes[stop] | 32) === 101 ? exponentIn(bytes, stop + 1, end) : Number.NaN;
  if (digits === 0 || marks > 1 || Number.isNaN(exponent)) return Number.NaN;
  const value = parseUnsigned(bytes, words, first, stop, mark, exponent);
  return Number.isNaN(value) ? parseWithEngine(bytes, first, end, mark) : value;
}

/**
 * The number in bytes[start, end) if that is digits with an optional minus, exponent and decimal mark of code `mark`;
 * else NaN. It is the double that `Number` gives, without making a string. `words` views the same bytes.
 */
export function numberInBytes(bytes: Uint8Array, words: DataView, start: number, end: number, mark: number): number {
  const negative = bytes[start] === 45 ? 1 : 0;
  const value = parseUnsigned(bytes, words, start + negative, end, mark, 0);
  return (1 - 2 * negative) * (Number.isNaN(value) ? parseRareForms(bytes, words, start + negative, end, mark) : value);
}

/** Holds the characters of a string while `parsePlain` reads them. A number at full precision has far fewer. */
const scratch = /* @__PURE__ */ new Uint8Array(64);
const scratchWords = /* @__PURE__ */ new DataView(scratch.buffer);

/**
 * As `numberInBytes` for text[start, end). It gives NaN for more than 64 characters, and for an exponent, since as text
 * "2e10" may be a code. The caller then uses `parseWithMark`.
 */
export function parsePlain(text: string, start: number, end: number, mark: number): number {
  if (end - start > scratch.length) return Number.NaN;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    // The signs, the marks and the digits all come before the letters, and fit in a byte.
    if (code > 57) return Number.NaN;
    scratch[i - start] = code;
  }
  return numberInBytes(scratch, scratchWords, 0, end - start, mark);
}
