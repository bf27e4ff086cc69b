const LETTERS = 26;
const BEFORE_A = 64;

/** A, B … Z, AA for the columns from 0. */
export function columnName(column: number): string {
  const last = String.fromCharCode(BEFORE_A + 1 + (column % LETTERS));
  return column < LETTERS ? last : columnName(Math.floor(column / LETTERS) - 1) + last;
}

/** The column, from 0, of an address such as B7. */
export function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) > BEFORE_A; i++) column = column * LETTERS + (address.charCodeAt(i) & 31);
  return column - 1;
}

/** The row, from 1, of an address such as B7. */
export function rowOf(address: string): number {
  return Number(address.replace(/^\D+/, ""));
}
