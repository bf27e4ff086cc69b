import { showValue } from "@q/base";
import type { Table } from "@q/formats/internal";
import type { EndRows, IntervalRows, StackedShape, WidthCells } from "../layout";
import { intervalLevels } from "../levels/arithmetic";
import { type CellLevel, levelsOfCells } from "../levels/cells";
import { isHighestDensity } from "../levels/parse-name";
import { completeWidthCells, notCentral, widthsOf } from "../levels/widths";

/** The distinct combinations of cells in a table's `kindColumns`. */
type Kinds = readonly (readonly string[])[];

/** The columns whose cells say which levels a row holds. The first holds the levels or the widths. */
export function kindColumns(shape: StackedShape): number[] {
  if (shape.kind === "levels") return [shape.level];
  const { level, type = level } = shape;
  return shape.kind === "ends" ? [level, type] : [level, type, shape.intervalType ?? level];
}

/** How the widths of a table with these kinds of rows are read. Throws if they are in doubt. */
export function widthCellsOf(table: Table, shape: IntervalRows | EndRows, kinds: Kinds): Required<WidthCells> {
  const highestDensity = kinds.find(([, , kind = ""]) => isHighestDensity(kind));
  if (highestDensity) throw notCentral(table.name, [highestDensity[2]]);
  const texts = [...new Set(kinds.map(([text]) => text))];
  return completeWidthCells(table.name, table.names[shape.level], texts, shape.cells);
}

/** For each kind of row, the level of each of a forecast's columns. It is undefined if that holds no quantile there. */
export function levelsOfKinds(table: Table, shape: StackedShape, kinds: Kinds): (CellLevel | undefined)[][] {
  const texts = kinds.map(([text]) => text);
  if (shape.kind === "levels") {
    const column = `${table.name}, column ${showValue(table.names[shape.level])}`;
    return levelsOfCells(column, texts, shape.cells).map((level) => [level]);
  }
  return widthsOf(texts, widthCellsOf(table, shape, kinds)).map((width, i) => {
    const ends: CellLevel[] = width === undefined ? ["invalid", "invalid"] : intervalLevels(width);
    const type = kinds[i][1];
    if (shape.kind === "ends") return [ends[["lower", "upper"].indexOf(type.toLowerCase())] ?? "invalid"];
    return [...ends, shape.type === undefined || type === "median" ? 0.5 : undefined];
  });
}
