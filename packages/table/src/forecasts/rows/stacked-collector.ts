import { DataError, type Report } from "@q/base/internal";
import { type Block, GroupedColumns, Groups, type Table } from "@q/formats/internal";
import type { StackedLayout } from "../layout";
import { isStatistic } from "../levels/cells";
import { type Extras, emptyExtras, readExtras } from "./extras";

/** What the rows of one set of labels share. */
interface Group {
  readonly line: number;
  readonly extras: Extras;
  /** The positions of the forecasts that have a fault. */
  readonly faulty: Set<number>;
}

/** Gathers the values of a table by forecast, each with the kind of its row, its column's place, and its line. */
export class StackedCollector {
  readonly all: Group[] = [];
  readonly groups: Groups;
  readonly kinds: Groups;
  readonly values: GroupedColumns = new GroupedColumns(3);
  /** How many rows each kind has. */
  readonly counts: number[] = [];
  private readonly holdsValues: boolean[] = [];
  private readonly table: Table;
  private readonly layout: StackedLayout;
  private readonly extras: readonly number[];

  constructor(table: Table, layout: StackedLayout, keys: readonly number[], extras: readonly number[]) {
    this.table = table;
    this.layout = layout;
    this.extras = extras;
    this.groups = new Groups(keys);
    this.kinds = new Groups(layout.levelColumns);
  }

  add(block: Block, report: Report): void {
    const { series } = this.layout;
    for (let row = 0; row < block.size; row++) {
      const [id, kind, line] = [this.groups.of(block, row), this.kinds.of(block, row), block.line(row)];
      this.counts[kind] = (this.counts[kind] ?? 0) + 1;
      // The rows "top" and "first" of a summary hold text.
      this.holdsValues[kind] ??= !isStatistic(this.kinds.labels[kind][0]);
      if (!this.holdsValues[kind]) continue;
      this.all[id] ??= { line, extras: emptyExtras(this.extras), faulty: new Set() };
      series.forEach(({ columns }, k) => {
        try {
          readExtras(this.table, block, row, this.extras, this.all[id].extras, true);
          for (const [slot, column] of columns.entries())
            this.values.add(
              id * series.length + k,
              kind * columns.length + slot,
              this.table.number(block, row, column),
              line,
            );
        } catch (error) {
          if (!(error instanceof DataError)) throw error;
          this.all[id].faulty.add(k);
          report.fail(error.message);
        }
      });
    }
  }
}
