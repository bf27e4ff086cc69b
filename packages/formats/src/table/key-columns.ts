import { counted, DataError } from "@q/base/internal";
import { LIMITS, tooManyColumns } from "../limits";

/** The columns of a table whose rows are objects: one for each key, in the order in which the keys first come. */
export class KeyColumns {
  readonly names: string[] = [];
  /** Called for a key that is new. */
  onNew: (key: string) => void = () => {};
  private readonly tableName: string;
  private readonly columns = new Map<string, number>();
  private totalLength = 0;

  constructor(tableName: string) {
    this.tableName = tableName;
  }

  /** The column of a key, which is added if it is new. */
  add(key: string): number {
    const known = this.columns.get(key);
    if (known !== undefined) return known;
    this.onNew(key);
    this.totalLength += key.length;
    if (this.names.push(key) > LIMITS.columns) throw tooManyColumns(this.tableName);
    if (this.totalLength > LIMITS.rowLength)
      throw new DataError(
        `${this.tableName}: the keys are longer than the limit of ${counted(LIMITS.rowLength, "character")}.`,
      );
    this.columns.set(key, this.names.length - 1);
    return this.names.length - 1;
  }
}
