import { looksNumeric } from "../numbers/numeric-text";
import type { ReadOptions } from "../table/source";
import { nestedHeader } from "./nested-header";
import { type Cells, dataTest, isBlank, isComment, isValue, namesInComment, namesYears, shapeOf } from "./shape";

const UNIT = /^[([].*[)\]]$|^\w{1,3}\/\w{1,3}$|^(%|°.?|deg.?|[kcm]?[mg]|m?s|sec|min|[hk]?Pa|[kM]?Wh?)$/;

const wordsIn = (cells: Cells): string[] => cells.filter((cell) => /[\p{L}\d%]/u.test(cell));

/** Whether a row has a word twice, as names seldom have. */
export const hasRepeats = (cells: Cells): boolean => new Set(wordsIn(cells)).size < wordsIn(cells).length;

/** Whether a row of words gives units rather than names. */
export const looksLikeUnits = (cells: Cells): boolean =>
  hasRepeats(cells) || 2 * cells.filter((cell) => UNIT.test(cell)).length >= wordsIn(cells).length;

/**
 * The positions of the header of the data that start at `start`, sought upwards past other rows of the same table, units
 * and headings. Of several rows of words it is the wanted one, or else the nearest of those that tell most columns apart.
 */
export function headerAbove(rows: readonly Cells[], start: number, isHeader: ReadOptions["isHeader"]): number[] {
  const body = rows.slice(start);
  const [{ width }, isData] = [shapeOf(body), dataTest(body)];
  let best: { at: number; names: Cells; score: number } | undefined;
  let hasGap = false;
  for (let at = start - 1; at >= 0; at--) {
    const names = isComment(rows[at]) ? namesInComment(rows[at], width) : rows[at];
    const words = wordsIn(names);
    if (best && (isBlank(rows[at]) || (isData(rows[at]) && !looksLikeUnits(best.names)))) break;
    hasGap ||= isBlank(rows[at]);
    const nested = names.length === width ? nestedHeader(rows, at, isHeader) : undefined;
    if (nested && nested[nested.length - 1] < start) return nested;
    if (isData(rows[at])) {
      // Numbers may be names, such as levels, only at the top of a table.
      if (!hasGap && !isData(rows[at - 1] ?? []) && isHeader?.(names) && !names.every(looksNumeric)) {
        best = { at, names, score: width };
      } else if (hasGap) break;
      continue;
    }
    // A header may lack the cell for row names, unless it is a comment.
    const fits = names.length >= (isComment(rows[at]) ? width : width - 1) && !names.slice(width).some(Boolean);
    const endsOtherTable = hasGap && rows[at - 1]?.some(looksNumeric);
    const isWords = !names.some(looksNumeric) || namesYears(names) || (!endsOtherTable && isHeader?.(names));
    if (!fits || !isWords || words.length < Math.min(width, 2) || words.every(isValue) || names.at(-1)?.endsWith(":")) {
      if (hasGap && !isBlank(rows[at]) && !isComment(rows[at])) break;
      continue;
    }
    const score = (isHeader?.(names) ? width : 0) + new Set(words).size - (looksLikeUnits(names) ? 0.5 : 0);
    if (!best || score > best.score) best = { at, names, score };
  }
  if (!best) return [];
  // A further table may follow with no gap, under a header that starts alike.
  const [corner] = best.names;
  const again = rows.findLastIndex(([first], at) => at <= start && first === corner && /\p{L}/u.test(first));
  return [Math.max(best.at, again)];
}
