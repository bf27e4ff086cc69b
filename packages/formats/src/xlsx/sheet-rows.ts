import { NumberList } from "../table/number-list";
import type { NextRow } from "../table/stored-block";
import type { Sheet } from "./sheet";
import { MERGED_COPY } from "./sheet-cells";

const [TOP, BOTTOM, LEFT, RIGHT, EDGES] = [0, 1, 2, 3, 4];
/** A header has no more rows, so the table has begun within so many. */
const HEADER_ROWS = 6;

/** The rows of a sheet that have cells of their own, with merged ranges filled. A tall cell makes no further rows. */
export class SheetRows {
  /** Whether the first row is a title that starts to the right of the first column. */
  hasIndentedTitle = false;
  private readonly sheet: Sheet;
  private readonly used: ReadonlySet<number>;
  /** The merged ranges that hold something, from the top, and the cell of each. */
  private readonly ranges = new NumberList(Int32Array);
  private readonly anchors = new NumberList(Int32Array);

  /** `used` are the columns that have cells of their own. The others only make cells wide, and are not filled. */
  constructor(sheet: Sheet, used: readonly number[]) {
    this.sheet = sheet;
    this.used = new Set(used);
    const { merges, rowNumbers, rowStarts, columns } = sheet;
    const edges = merges.items;
    const order = new Int32Array(merges.length / EDGES).map((_, i) => i * EDGES);
    for (const range of order.sort((a, b) => edges[a + TOP] - edges[b + TOP])) {
      const position = rowNumbers.search(edges[range + TOP]);
      if (rowNumbers.items[position] !== edges[range + TOP]) continue;
      const [start, end] = [rowStarts.items[position], sheet.rowEnd(position)];
      const anchor = columns.search(edges[range + LEFT], start, end);
      if (anchor === end || columns.items[anchor] !== edges[range + LEFT]) continue;
      // A title, a note or the heading of a section is alone in its row. Filled, it would pass for a header.
      if (end - start === 1 && edges[range + RIGHT] > edges[range + LEFT]) {
        const depth = this.rowsToTheLeft(position);
        this.hasIndentedTitle ||= position === 0 && depth === 0;
        if (depth <= 0) continue;
      }
      this.ranges.push(range);
      this.anchors.push(anchor + 1);
    }
  }

  /**
   * How many rows lie between a row and the next that starts further left; −1 if none does. Those between are the rest
   * of a header that leaves the index unnamed, as pandas' does.
   */
  private rowsToTheLeft(position: number): number {
    const { rowStarts, columns } = this.sheet;
    const first = columns.items[rowStarts.items[position]];
    const below = rowStarts.items.subarray(position + 1, Math.min(position + 1 + HEADER_ROWS, rowStarts.length));
    return below.findIndex((start) => columns.items[start] < first);
  }

  /** Walks the rows from a position up to another. Those whose cells all lie from the column `width` on are passed over. */
  walk(from: number, to: number, width: number): NextRow {
    const { sheet, ranges, anchors } = this;
    const [edges, columns] = [sheet.merges.items, sheet.columns.items];
    /** For each column that is covered: the position in `ranges` of what covers it. */
    const covers = new Map<number, number>();
    let [position, nextRange] = [from, 0];
    return (block) => {
      while (position < to && columns[sheet.rowStarts.items[position]] >= width) position++;
      if (position >= to) return false;
      const row = sheet.rowNumbers.items[position];
      block.addRow(row);
      for (let cell = sheet.rowStarts.items[position], end = sheet.rowEnd(position++); cell < end; cell++)
        block.set(columns[cell], cell + 1);
      for (; nextRange < ranges.length && edges[ranges.items[nextRange] + TOP] <= row; nextRange++) {
        const range = ranges.items[nextRange];
        for (let column = edges[range + LEFT]; column <= Math.min(edges[range + RIGHT], width - 1); column++)
          if (this.used.has(column)) covers.set(column, nextRange);
      }
      if (covers.size === 0) return true;
      for (const [column, cover] of covers) {
        const range = ranges.items[cover];
        if (edges[range + BOTTOM] < row) covers.delete(column);
        else if (row > edges[range + TOP] || column > edges[range + LEFT])
          block.set(column, anchors.items[cover] + MERGED_COPY);
      }
      return true;
    };
  }
}
