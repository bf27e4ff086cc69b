import { parsePlain } from "../text/byte-number";
import type { Block } from "./block";
import type { Source } from "./source";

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

/** A table with more columns at its end, each of one label throughout. */
export function withConstants(source: Source, constants: readonly (readonly [name: string, label: string])[]): Source {
  if (constants.length === 0) return source;
  const width = source.names.length;
  const labelOf = (column: number): string => constants[column - width][1];
  const widen = (block: Block): Block => ({
    size: block.size,
    changes: block.changes,
    line: (row) => block.line(row),
    text: (row, column) => (column < width ? block.text(row, column) : labelOf(column)),
    equals: (row, column, text) => (column < width ? block.equals(row, column, text) : labelOf(column) === text),
    plain: (row, column, mark) =>
      column < width ? block.plain(row, column, mark) : parsePlain(labelOf(column), 0, labelOf(column).length, mark),
  });
  return {
    ...source,
    names: [...source.names, ...constants.map(([name]) => name)],
    preview: widen(source.preview),
    async *blocks(demand) {
      const columns = demand.columns?.filter((column) => column < width);
      for await (const block of source.blocks({ ...demand, columns })) yield widen(block);
    },
  };
}
