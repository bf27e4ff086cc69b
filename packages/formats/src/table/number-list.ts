type Numbers = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** A list of numbers that grows. It lies outside the JavaScript heap, which a large file must not fill. */
export class NumberList<Items extends Numbers> {
  length = 0;
  /** Longer than `length`, and replaced when the list grows. */
  items: Items;
  private readonly Kind: new (
    length: number,
  ) => Items;

  constructor(Kind: new (length: number) => Items) {
    this.Kind = Kind;
    this.items = new Kind(16);
  }

  /** Makes room for so many more. */
  reserve(count: number): void {
    if (this.length + count <= this.items.length) return;
    const grown = new this.Kind(Math.max(2 * this.items.length, this.length + count));
    grown.set(this.items.subarray(0, this.length));
    this.items = grown;
  }

  push(item: number): void {
    this.reserve(1);
    this.items[this.length++] = item;
  }

  /** The first position in an ascending stretch whose item is at least `value`; its end if there is none. */
  search(value: number, start = 0, end: number = this.length): number {
    let [lo, hi] = [start, end];
    while (lo < hi) {
      const middle = (lo + hi) >>> 1;
      if (this.items[middle] < value) lo = middle + 1;
      else hi = middle;
    }
    return lo;
  }
}
