import { type Block, changeMask } from "./block";
import type { Condition } from "./condition";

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

/** Some rows of a block, by their ascending positions. */
export function someRows(block: Block, rows: readonly number[]): Block {
  if (rows.length === block.size) return block;
  const all = block.changes;
  const changes = all && new Int32Array(rows.length);
  if (all && changes) {
    for (let i = 0, row = 0; i < rows.length; i++) for (; row <= rows[i]; row++) changes[i] |= all[row];
  }
  if (block.only && changes) return block.only(rows, changes);
  return {
    size: rows.length,
    changes,
    line: (row) => block.line(rows[row]),
    text: (row, column) => block.text(rows[row], column),
    equals: (row, column, text) => block.equals(rows[row], column, text),
    plain: (row, column, mark) => block.plain(rows[row], column, mark),
  };
}
