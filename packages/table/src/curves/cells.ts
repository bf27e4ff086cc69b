import { type DecimalMark, parseWithMark } from "@q/base/internal";
import { markShownBy } from "@q/formats/internal";
import { parseLabel } from "../bins/parse-label";

/** The decimal mark that a cell shows, with or without a percent sign. */
export const markIn = (text: string): DecimalMark | undefined => markShownBy(text.replace(/\s*%$/, ""));

/** The number before the sign of a cell such as "45%"; NaN for any other cell. */
export function parsePercent(text: string, mark: DecimalMark): number {
  return text.endsWith("%") ? parseWithMark(text.slice(0, -1).trimEnd(), mark) : Number.NaN;
}

/** A year in English, German, French, Spanish, Portuguese, Italian, Dutch and Swedish, without a final s. */
const YEAR = "y|yr|year|jahre?|an|año|ano|ann[oi]|jaar|år";

/** The words that may go with an age. With any other, a footer such as "Source: ONS 2020" would be one. "Plus" is a sign. */
const AGE_WORDS = new RegExp(`^((${YEAR})( (und (älter|mehr)|et|ou|[yo] má|e (mai|più|oltre)|of ouder))?)?$`);

/** An age in a cell, or where a band of ages starts. */
export interface Age {
  readonly start: number;
  readonly isBand: boolean;
  /** Whether the band has no upper end. */
  readonly isOpen: boolean;
  readonly isInYears: boolean;
}

/** The age in a cell such as "65 years", "1-4", "<1" or "85 and over"; undefined for any other cell. */
export function parseAge(text: string, mark: DecimalMark): Age | undefined {
  const { lower = 1, upper = 0, unit = "" } = parseLabel(text, mark) ?? {};
  if (lower > upper || !AGE_WORDS.test(unit)) return undefined;
  const isOpen = upper === Infinity || unit.includes(" ");
  return { start: lower === -Infinity ? 0 : lower, isBand: lower < upper || isOpen, isOpen, isInYears: unit !== "" };
}
