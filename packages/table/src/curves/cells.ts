import { type DecimalMark, parseWithMark } from "@q/base/internal";
import { parseLabel } from "../bins/parse-label";

/** The number before the sign of a cell such as "45%"; NaN for any other cell. */
export function parsePercent(text: string, mark: DecimalMark): number {
  return text.endsWith("%") ? parseWithMark(text.slice(0, -1).trimEnd(), mark) : Number.NaN;
}

/**
 * Where a band of ages such as "1-4", "<1" or "85 and over" starts; NaN for any other cell. No words but years may go
 * with it, or a footer such as "Source: ONS 2020" would be an age.
 */
export function parseBandStart(text: string, mark: DecimalMark): number {
  const band = parseLabel(text, mark);
  if (!band || !/^(y|yr|year)?$/.test(band.unit ?? "") || band.lower > band.upper) return Number.NaN;
  return band.lower === -Infinity ? 0 : band.lower;
}
