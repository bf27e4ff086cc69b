import { GroupedColumns, Groups, type Table } from "@q/formats/internal";
import type { CurveLayout } from "./layout";

/** The points of a table of curves, by group. */
export interface CurveRows {
  /** For each group, its cells in the columns `layout.groups`. */
  readonly labels: readonly (readonly string[])[];
  /** The groups that are averaged into each result, and the labels that they share. */
  readonly sets: readonly { readonly labels: readonly string[]; readonly groups: readonly number[] }[];
  /** Three columns of a group: x, y and the line of each point. */
  pointsOf(group: number): Float64Array[];
}

/** Reads all rows. Groups that agree in the columns `setColumns` form one set. */
export async function readCurveRows(
  table: Table,
  layout: CurveLayout,
  setColumns: readonly number[],
): Promise<CurveRows> {
  const [groups, sets] = [new Groups(layout.groups), new Groups(setColumns)];
  const members: number[][] = [];
  const rows = new GroupedColumns(3);
  const numeric = [layout.y, layout.x];
  for await (const block of table.blocks(numeric, { columns: [...numeric, ...layout.groups] })) {
    for (let row = 0; row < block.size; row++) {
      const known = groups.labels.length;
      const group = groups.of(block, row);
      if (group === known) {
        const set = sets.of(block, row);
        members[set] ??= [];
        members[set].push(group);
      }
      rows.add(group, table.number(block, row, layout.x), table.number(block, row, layout.y), block.line(row));
    }
  }
  return {
    labels: groups.labels,
    sets: sets.labels.map((labels, set) => ({ labels, groups: members[set] })),
    pointsOf: rows.finish(),
  };
}
