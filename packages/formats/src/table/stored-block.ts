import type { Block } from "./block";

/** The cells of a format that keeps them in its own compact form. Each has a positive number; 0 is an empty cell. */
export interface CellStore {
  text(cell: number, column: number): string;
  /** As `Block.plain`. */
  plain(cell: number, mark: number): number;
}

/** A preview shows no more of a cell, so that long texts in a column that is not used cost nothing. */
export const PREVIEW_BYTES = 1000;

/** Cells in a block at most, and its rows: small enough to stay in the processor's cache. */
const BLOCK_CELLS = 1 << 18;
const BLOCK_ROWS = 1 << 13;

/** Rows whose cells are numbers in a store. It holds only the columns in use, so that its cost follows theirs. */
export class StoredBlock implements Block {
  size = 0;
  private readonly store: CellStore;
  private readonly slots: Int32Array;
  private readonly width: number;
  private readonly cells: Int32Array;
  private readonly lines: Int32Array;

  constructor(store: CellStore, columns: readonly number[], rows: number) {
    this.store = store;
    this.width = columns.length;
    this.slots = new Int32Array(columns.reduce((most, column) => Math.max(most, column + 1), 0)).fill(-1);
    columns.forEach((column, slot) => {
      this.slots[column] = slot;
    });
    this.lines = new Int32Array(rows);
    this.cells = new Int32Array(rows * this.width);
  }

  get isFull(): boolean {
    return this.size === this.lines.length;
  }

  /** Starts a row of empty cells. */
  addRow(line: number): void {
    this.lines[this.size++] = line;
  }

  /** Fills a cell of the last row, if its column is in use. */
  set(column: number, cell: number): void {
    if (column < this.slots.length && this.slots[column] >= 0)
      this.cells[(this.size - 1) * this.width + this.slots[column]] = cell;
  }

  private cell(row: number, column: number): number {
    return column < this.slots.length && this.slots[column] >= 0
      ? this.cells[row * this.width + this.slots[column]]
      : 0;
  }

  line(row: number): number {
    return this.lines[row];
  }

  text(row: number, column: number): string {
    const cell = this.cell(row, column);
    return cell === 0 ? "" : this.store.text(cell, column);
  }

  equals(row: number, column: number, text: string): boolean {
    return this.text(row, column) === text;
  }

  plain(row: number, column: number, mark: number): number {
    const cell = this.cell(row, column);
    return cell === 0 ? Number.NaN : this.store.plain(cell, mark);
  }
}

/** Adds the next row to a block; false if there is none. */
export type NextRow = (block: StoredBlock) => boolean;

/** Up to `count` rows as one block. */
export function firstRows(store: CellStore, columns: readonly number[], next: NextRow, count: number): StoredBlock {
  const block = new StoredBlock(store, columns, count);
  while (!block.isFull && next(block));
  return block;
}

/** All rows. */
export function* storedBlocks(store: CellStore, columns: readonly number[], next: NextRow): Generator<StoredBlock> {
  const rows = Math.min(BLOCK_ROWS, Math.ceil(BLOCK_CELLS / columns.length));
  for (let full = true; full; ) {
    const block = firstRows(store, columns, next, rows);
    full = block.isFull;
    yield block;
  }
}
