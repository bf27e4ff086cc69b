import { isMissingNumber } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { TableData } from "./input";
import { distinctNames, read, recordMaker, type TableOptions } from "./reading";

/** A table as plain data, which every reader takes in place of a file. */
export interface PlainTable {
  /** The format that it was found to have, in a few words. */
  readonly format: string;
  /** The names of the columns, in their order. */
  readonly columns: string[];
  /** In a column of numbers, each cell is a number, or null if it is missing. In any other, each is its text. */
  readonly rows: Record<string, string | number | null>[];
}

/** Digits that a number would change: those with a leading zero, and more than a double holds. */
const isCode = (text: string): boolean =>
  /^0\d+$/.test(text) || (/^-?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));

const isNumberCell = (text: string): boolean => isMissingNumber(text) || (looksNumeric(text) && !isCode(text));

/**
 * The rows of a table in any format. A column has numbers if every cell of it is one or is missing; codes such as 01 stay text.
 * @throws QError `INVALID_DATA` for a table that is faulty or reads two ways, and `INVALID_OPTION` for an option that does not fit it.
 * @example
 * const { rows } = await readTable("site;mw\n01;2,5");
 * rows; // [{ site: "01", mw: 2.5 }]
 */
export function readTable(data: TableData, options?: TableOptions): Promise<PlainTable> {
  return read("readTable", data, options, [], async (reading) => {
    const table = await reading.open(undefined, true);
    const { columns } = table;
    const texts = columns.map((): string[] => []);
    // A column's numbers are dropped at its first cell that is none.
    const numbers = columns.map((column): (number | null)[] | undefined =>
      table.previewOf(column).every(isNumberCell) ? [] : undefined,
    );
    let size = 0;
    for await (const block of table.blocks(
      columns.filter((_, k) => numbers[k]),
      { columns },
    )) {
      columns.forEach((column, k) => {
        for (let row = 0; row < block.size; row++) {
          const text = block.text(row, column);
          texts[k].push(block.typed?.(row, column) ?? text);
          if (numbers[k] && !isNumberCell(text)) numbers[k] = undefined;
          numbers[k]?.push(isMissingNumber(text) ? null : table.number(block, row, column));
        }
      });
      size += block.size;
    }
    const cells = numbers.map((column, k) => (column?.some((value) => value !== null) ? column : texts[k]));
    const names = distinctNames(table.namesOf(columns));
    const rowOf = recordMaker(names);
    return {
      format: table.format,
      columns: names,
      rows: Array.from({ length: size }, (_, row) => rowOf(cells.map((column) => column[row]))),
    };
  });
}
