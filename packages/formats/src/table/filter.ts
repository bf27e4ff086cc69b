import { type Block, changeMask } from "./block";
import { someRows } from "./views";
import type { Condition } from "./where";

/** The rows of a block whose label in a column meets a condition. A label is looked at only where it changes. */
export function keptRows(block: Block, column: number, condition: Condition, place: (line?: number) => string): Block {
  const { changes, size } = block;
  const mask = changeMask([column]);
  const [starts, labels]: [number[], string[]] = [[], []];
  for (let row = 0; row < size; row++) {
    if (row > 0 && (changes ? (changes[row] & mask) === 0 : block.equals(row, column, labels[labels.length - 1])))
      continue;
    starts.push(row);
    labels.push(block.text(row, column));
  }
  condition.study(new Set(labels), place());
  const rows: number[] = [];
  starts.forEach((start, run) => {
    if (!condition.keeps(labels[run], () => place(block.line(start)))) return;
    for (let row = start, end = starts[run + 1] ?? size; row < end; row++) rows.push(row);
  });
  return someRows(block, rows);
}
