/** Numbers tuples of whole numbers in order of first appearance, without making a key for each. */
export class Tuples {
  size = 0;
  private readonly width: number;
  /** The tuples, one after the other. */
  private items: Int32Array;
  /** An open hash table of their numbers plus 1, at most half full. */
  private slots: Int32Array = new Int32Array(16);

  constructor(width: number) {
    this.width = width;
    this.items = new Int32Array(8 * width);
  }

  /** The slot that holds the tuple at codes[from], or the free one where it belongs. */
  private slotOf(codes: Int32Array, from: number): number {
    const { width, items, slots } = this;
    let hash = 0;
    // Knuth's multiplier, 2^32 over the golden ratio, whose high bits spread consecutive numbers evenly.
    for (let k = 0; k < width; k++) hash = Math.imul((hash ^ (hash >>> 15)) + codes[from + k], 0x9e3779b1);
    for (let slot = hash >>> (Math.clz32(slots.length) + 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const at = (slots[slot] - 1) * width;
      let k = 0;
      while (k < width && items[at + k] === codes[from + k]) k++;
      if (k === width) return slot;
    }
  }

  /** The number of a tuple; −1 if it is not known. */
  find(codes: Int32Array): number {
    return this.slots[this.slotOf(codes, 0)] - 1;
  }

  /** The number of a tuple; one more than any before if it is new. */
  numberOf(codes: Int32Array): number {
    const slot = this.slotOf(codes, 0);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    for (let k = 0; k < this.width; k++) this.items[this.size * this.width + k] = codes[k];
    this.slots[slot] = ++this.size;
    if (2 * this.size === this.slots.length) this.grow();
    return this.size - 1;
  }

  /** One item of a tuple. */
  at(number: number, k: number): number {
    return this.items[number * this.width + k];
  }

  private grow(): void {
    const items = new Int32Array(4 * this.items.length);
    items.set(this.items);
    this.items = items;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let number = 0; number < this.size; number++) this.slots[this.slotOf(items, number * this.width)] = number + 1;
  }
}
