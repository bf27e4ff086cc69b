/** Columns whose rows are in the order of their groups. */
export interface Grouped {
  readonly columns: readonly Float64Array[];
  /** Where each group starts, and where the last ends. */
  readonly starts: Uint32Array;
}

interface Chunk {
  readonly values: Float64Array[];
  readonly groups: Uint32Array;
}

/** Rows in the first chunk, which holds most files of a hub, and in the largest. */
const [FIRST_CHUNK, LARGEST_CHUNK] = [1 << 13, 1 << 18];

const NONE = /* @__PURE__ */ new Float64Array(0);

/** Collects rows of numbers in typed arrays, and hands them back side by side for each group. */
export class GroupedColumns {
  private readonly width: number;
  private readonly chunks: Chunk[] = [];
  /** The arrays of the last chunk. */
  private first: Float64Array = NONE;
  private second: Float64Array = NONE;
  private third: Float64Array = NONE;
  private groups: Uint32Array = new Uint32Array(0);
  private used = 0;
  private lastGroup = 0;
  /** Whether each group's rows have come together, and the groups in order. */
  private isSorted = true;

  constructor(width: number) {
    this.width = width;
  }

  private grow(): void {
    const size = Math.min(Math.max(2 * this.used, FIRST_CHUNK), LARGEST_CHUNK);
    const values = Array.from({ length: this.width }, () => new Float64Array(size));
    [this.first, this.second = NONE, this.third = NONE] = values;
    this.groups = new Uint32Array(size);
    this.chunks.push({ values, groups: this.groups });
    this.used = 0;
  }

  /** Adds a row of up to three numbers to a group. */
  add(group: number, a: number, b: number, c: number): void {
    if (this.used === this.groups.length) this.grow();
    const i = this.used++;
    // Untouched zeros cost no memory, so a table of one group needs none for its group numbers.
    if (group > 0) this.groups[i] = group;
    this.first[i] = a;
    if (this.width > 1) this.second[i] = b;
    if (this.width > 2) this.third[i] = c;
    if (group < this.lastGroup) this.isSorted = false;
    else this.lastGroup = group;
  }

  private sizeOf({ groups }: Chunk): number {
    return groups === this.groups ? this.used : groups.length;
  }

  private startsOf(): Uint32Array {
    const starts = new Uint32Array(this.lastGroup + 2);
    for (const chunk of this.chunks) {
      const [{ groups }, size] = [chunk, this.sizeOf(chunk)];
      if (this.lastGroup === 0) starts[1] += size;
      else for (let i = 0; i < size; i++) starts[groups[i] + 1]++;
    }
    for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];
    return starts;
  }

  private columnOf(k: number, starts: Uint32Array): Float64Array {
    if (this.isSorted && this.chunks.length === 1) return this.chunks[0].values[k];
    const column = new Float64Array(starts[starts.length - 1]);
    const next = starts.slice();
    for (const chunk of this.chunks) {
      const [values, { groups }, size] = [chunk.values[k], chunk, this.sizeOf(chunk)];
      if (this.isSorted) {
        column.set(values.subarray(0, size), next[0]);
        next[0] += size;
      } else for (let i = 0; i < size; i++) column[next[groups[i]]++] = values[i];
      chunk.values[k] = NONE;
    }
    return column;
  }

  /** Ends the collection. Groups after the last that has a row have no start. */
  grouped(): Grouped {
    const starts = this.startsOf();
    return { starts, columns: Array.from({ length: this.width }, (_, k) => this.columnOf(k, starts)) };
  }

  /** Ends the collection, and returns the function that gives a group's columns. */
  finish(): (group: number) => Float64Array[] {
    const { starts, columns } = this.grouped();
    const total = starts[starts.length - 1];
    return (group) => columns.map((column) => column.subarray(starts[group] ?? total, starts[group + 1] ?? total));
  }
}
