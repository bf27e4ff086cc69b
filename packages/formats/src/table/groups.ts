import type { CodedLabels } from "../labels/coded";
import { type Block, changeMask } from "./block";
import { Tuples } from "./tuples";

/** Engines copy shorter slices of a string, and keep longer ones as a view of the whole. */
const SHORTEST_VIEW = 13;

/** Numbers the combinations of labels in some columns, in order of first appearance. */
export class Groups {
  private readonly made: string[][] = [];
  private readonly columns: readonly number[];
  private readonly masks: readonly number[];
  private readonly mask: number;
  /** For each column: its labels, the number of each, and the number of that in the latest row. */
  private readonly spellings: string[][];
  private readonly numbers: Map<string, number>[];
  /** The numbers of the labels that came decomposed, by their composed form. */
  private readonly decomposed: Map<string, number>[];
  private readonly codes: Int32Array;
  private readonly tuples: Tuples;
  private readonly onOtherForm: ((column: number, label: string) => void) | undefined;
  private latest = -1;
  private block: Block | undefined;
  private row = 0;

  /** Labels that differ only in Unicode form are one. `onOtherForm` hears of each further form. */
  constructor(columns: readonly number[], onOtherForm?: (column: number, label: string) => void) {
    this.onOtherForm = onOtherForm;
    this.columns = columns;
    this.masks = columns.map((column) => changeMask([column]));
    this.mask = changeMask(columns);
    this.spellings = columns.map(() => []);
    this.numbers = columns.map(() => new Map());
    this.decomposed = columns.map(() => new Map());
    this.codes = new Int32Array(columns.length);
    this.tuples = new Tuples(columns.length);
  }

  /** The labels of each group, as first typed. */
  get labels(): readonly string[][] {
    const { made, tuples, spellings } = this;
    for (let group = made.length; group < tuples.size; group++)
      made.push(spellings.map((known, k) => known[tuples.at(group, k)]));
    return made;
  }

  /** The labels of some groups as numbers. Labels of the other groups are among the spellings. */
  coded(groups: readonly number[]): CodedLabels {
    const { spellings, tuples } = this;
    const width = spellings.length;
    const codes = new Int32Array(groups.length * width);
    for (let i = 0; i < groups.length; i++)
      for (let k = 0; k < width; k++) codes[i * width + k] = tuples.at(groups[i], k);
    return { spellings, codes };
  }

  /** The group of a row; one more than any before if it is new. */
  of(block: Block, row: number): number {
    const { changes } = block;
    let changed = changes && block === this.block && row >= this.row ? 0 : -1;
    if (changes && changed === 0) for (let i = this.row + 1; i <= row; i++) changed |= changes[i];
    else this.block = block;
    this.row = row;
    return (changed & this.mask) !== 0 || this.latest < 0 ? this.ofChanged(block, row, changed) : this.latest;
  }

  /** The same for a reader that knows which columns have `changed` since the row that it last asked about. */
  ofChanged(block: Block, row: number, changed: number): number {
    const { columns, codes, spellings } = this;
    let moved = this.latest < 0;
    for (let k = 0; k < columns.length; k++) {
      if ((changed & this.masks[k]) === 0) continue;
      if (changed === -1 && this.latest >= 0 && block.equals(row, columns[k], spellings[k][codes[k]])) continue;
      const label = block.text(row, columns[k]);
      codes[k] = this.numbers[k].get(label) ?? this.add(k, label);
      moved = true;
    }
    if (moved) this.latest = this.tuples.numberOf(codes);
    return this.latest;
  }

  private add(k: number, slice: string): number {
    // A view of the file's text would keep its whole chunk in memory.
    const label = slice.length < SHORTEST_VIEW ? slice : (JSON.parse(JSON.stringify(slice)) as string);
    const composed = label.normalize();
    const known = this.numbers[k].get(composed) ?? this.decomposed[k].get(composed);
    if (known !== undefined) this.onOtherForm?.(this.columns[k], label);
    const code = known ?? this.spellings[k].push(label) - 1;
    this.numbers[k].set(label, code);
    if (composed !== label) this.decomposed[k].set(composed, code);
    return code;
  }
}
