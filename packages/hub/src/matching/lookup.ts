import type { Groups, Table } from "@q/formats/internal";
import { Keys } from "@q/formats/internal";
import type { Member } from "./members";
import type { AlignedFile } from "./targets";

/** Finds the rows of other tables, such as observations or weights, that go with forecasts. */
export class Lookup {
  readonly keys: Keys;
  /** The forecasts' identifying columns that are joined on, by position. */
  private readonly columns: readonly number[];
  private readonly files = new WeakMap<AlignedFile, (row: number) => Int32Array>();

  constructor(names: readonly string[], columns: readonly number[]) {
    this.keys = new Keys(columns.map((k) => names[k]));
    this.columns = columns;
  }

  /** The key of each of a table's groups, which are made of its joined columns. */
  add(table: Table, groups: Groups): number[] {
    const all = [...groups.labels.keys()];
    const origin = { name: table.name, rank: -1, mark: table.decimal };
    const tupleAt = this.keys.match(groups.coded(all), [...this.columns.keys()], origin);
    return all.map((group) => this.keys.tuples.numberOf(tupleAt(group)));
  }

  /** A forecast's labels in the joined columns, as `keys` numbers them. It is overwritten by the next. */
  tupleOf({ file, index }: Member): Int32Array {
    let tupleAt = this.files.get(file);
    if (!tupleAt) {
      const { forecasts, rank } = file;
      tupleAt = this.keys.match(
        forecasts,
        this.columns.map((k) => file.columns[k]),
        { name: forecasts.name, rank, mark: forecasts.mark },
      );
      this.files.set(file, tupleAt);
    }
    return tupleAt(index);
  }

  /** The key that a forecast has; −1 if no row has it. */
  find(member: Member): number {
    return this.keys.tuples.find(this.tupleOf(member));
  }
}
