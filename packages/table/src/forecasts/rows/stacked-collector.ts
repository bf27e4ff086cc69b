import { DataError, type Report } from "@q/base/internal";
import { type Block, GroupedColumns, Groups, type Table } from "@q/formats/internal";
import type { StackedLayout } from "../layout";
import { isSkipped, isStatistic } from "../levels/cells";
import { type Extras, emptyExtras, readExtras } from "./extras";
import { kindColumns } from "./stacked-levels";

/** The rows with the same labels. They hold one forecast for each series. */
interface RowGroup {
  readonly line: number;
  readonly extras: Extras;
  /** The positions of the series that have a faulty cell. */
  readonly faulty: Set<number>;
}

/** Collects the values of a stacked table by forecast. A row's kind is its combination of cells in `kindColumns`. */
export class StackedCollector {
  readonly rowGroups: RowGroup[] = [];
  readonly groups: Groups;
  readonly kinds: Groups;
  /** For each value: a number for its row's kind and its position in the series; the value; and its line. */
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
    this.groups = table.groupsBy(keys);
    this.kinds = new Groups(kindColumns(layout));
  }

  private isSkipped(text: string): boolean {
    return this.layout.kind === "levels" ? isSkipped(text, this.layout.cells) : isStatistic(text);
  }

  add(block: Block, report: Report): void {
    const { series } = this.layout;
    for (let row = 0; row < block.size; row++) {
      const [id, kind, line] = [this.groups.of(block, row), this.kinds.of(block, row), block.line(row)];
      this.counts[kind] = (this.counts[kind] ?? 0) + 1;
      // The rows "top" and "first" of a summary hold text.
      this.holdsValues[kind] ??= !this.isSkipped(this.kinds.labels[kind][0]);
      if (!this.holdsValues[kind]) continue;
      this.rowGroups[id] ??= { line, extras: emptyExtras(this.extras), faulty: new Set() };
      series.forEach(({ columns }, k) => {
        try {
          readExtras(this.table, block, row, this.extras, this.rowGroups[id].extras, true);
          for (const [slot, column] of columns.entries())
            this.values.add(
              id * series.length + k,
              kind * columns.length + slot,
              this.table.number(block, row, column),
              line,
            );
        } catch (error) {
          if (!(error instanceof DataError)) throw error;
          this.rowGroups[id].faulty.add(k);
          report.fail(error.message);
        }
      });
    }
  }
}
