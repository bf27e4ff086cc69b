import { parsePlain } from "../numbers/plain-number";
import type { Block } from "./block";
import type { Source } from "./source";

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
    async *blocks(request) {
      const columns = request.columns?.filter((column) => column < width);
      for await (const block of source.blocks({ ...request, columns })) yield widen(block);
    },
  };
}
