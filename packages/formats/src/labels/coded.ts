import { Tuples } from "../table/tuples";
import { LabelMatcher, type Origin } from "./matcher";

/** Rows of labels as numbers: plain data, which can go from one thread to another. */
export interface CodedLabels {
  /** For each column, its distinct labels. */
  readonly spellings: readonly (readonly string[])[];
  /** For each row, one after the other, the position of each label among its column's. */
  readonly codes: Int32Array;
}

/** Codes rows of `width` labels. */
export function codeLabels(rows: readonly (readonly string[])[], width: number): CodedLabels {
  const codes = new Int32Array(rows.length * width);
  const spellings = Array.from({ length: width }, (_, k) => {
    const known = new Map<string, number>();
    let code = -1;
    for (let row = 0; row < rows.length; row++) {
      const label = rows[row][k];
      if (row === 0 || label !== rows[row - 1][k]) code = known.get(label) ?? known.size;
      if (code === known.size) known.set(label, code);
      codes[row * width + k] = code;
    }
    return [...known.keys()];
  });
  return { spellings, codes };
}

/** The labels of one row. */
export function labelsAt({ spellings, codes }: CodedLabels, row: number): string[] {
  return spellings.map((labels, k) => labels[codes[row * spellings.length + k]]);
}

/** Numbers the combinations of labels in some columns through many files. */
export class Keys {
  readonly tuples: Tuples;
  readonly matchers: readonly LabelMatcher[];

  constructor(names: readonly string[]) {
    this.tuples = new Tuples(names.length);
    this.matchers = names.map((name) => new LabelMatcher(name));
  }

  /**
   * Matches the labels that a file has in `columns`, and returns the function that gives a row's tuple, for `tuples`.
   * The tuple is overwritten by the next.
   */
  match({ spellings, codes }: CodedLabels, columns: readonly number[], origin: Origin): (row: number) => Int32Array {
    const ids = this.matchers.map((matcher, k) => matcher.match(spellings[columns[k]], origin));
    const tuple = new Int32Array(columns.length);
    return (row) => {
      for (let k = 0; k < tuple.length; k++) tuple[k] = ids[k][codes[row * spellings.length + columns[k]]];
      return tuple;
    };
  }

  /** The first spellings of a combination's labels. */
  labelsOf(number: number): string[] {
    return this.matchers.map((matcher, k) => matcher.spellingOf(this.tuples.at(number, k)));
  }
}
