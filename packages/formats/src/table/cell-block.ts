import { parsePlain } from "../numbers/plain-number";
import type { Block } from "./block";

/** What a typed format can hold in a cell, as text. */
export function cellText(cell: unknown): string {
  if (typeof cell === "string") return cell.trim();
  if (cell === null || cell === undefined) return "";
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? "" : cell.toISOString().replace("T00:00:00.000Z", "").replace(".000Z", "Z");
  return typeof cell === "object"
    ? JSON.stringify(cell, (_, part) => (typeof part === "bigint" ? String(part) : part))
    : String(cell);
}

/** `Block.plain` for a cell of a typed format. */
export function cellNumber(cell: unknown, mark: number): number {
  if (typeof cell === "number" || typeof cell === "bigint") return Number(cell);
  return typeof cell === "string" ? parsePlain(cell, 0, cell.length, mark) : Number.NaN;
}

/** Rows that are already split into cells. */
export class CellBlock implements Block {
  readonly size: number;
  private readonly rows: readonly ArrayLike<unknown>[];
  private readonly lines: readonly number[];

  constructor(rows: readonly ArrayLike<unknown>[], lines: readonly number[]) {
    this.rows = rows;
    this.lines = lines;
    this.size = rows.length;
  }

  line(row: number): number {
    return this.lines[row];
  }

  text(row: number, column: number): string {
    return cellText(this.rows[row][column]);
  }

  equals(row: number, column: number, text: string): boolean {
    return this.text(row, column) === text;
  }

  plain(row: number, column: number, mark: number): number {
    return cellNumber(this.rows[row][column], mark);
  }
}
