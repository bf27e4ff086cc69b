import { looksNumeric, markShownBy } from "../numbers/numeric-text";
import type { Block } from "./block";

/**
 * Whether some rows show decimal commas, whichever of their columns is read: each column with a mark in a number shows
 * them by itself, and no label such as 0.5-1.5 has a decimal point.
 */
export function showsDecimalCommas(block: Block, columns: readonly number[]): boolean {
  const verdicts = columns.flatMap((column) => {
    const rows = [...Array(block.size).keys()].filter((row) => Number.isNaN(block.plain(row, column, -1)));
    const texts = rows.map((row) => block.text(row, column));
    const inLabels = texts.flatMap((text) => text.match(/\d[\d.,]*/g) ?? []);
    if (inLabels.some((text) => /\d$/.test(text) && markShownBy(text) === ".")) return false;
    const numbers = texts.filter((text) => looksNumeric(text) && /[.,]/.test(text));
    return numbers.length > 0 ? numbers.some((text) => markShownBy(text) === ",") : [];
  });
  return verdicts.length > 0 && !verdicts.includes(false);
}
