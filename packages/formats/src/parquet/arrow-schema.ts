// Arrow's writers keep what Parquet has no type for in a schema of their own: a FlatBuffer, laid out by Arrow's
// Message.fbs and Schema.fbs. Only the few slots that change a label are read.

/** What a column holds, beyond its Parquet type. */
export interface TypeHint {
  readonly kind: "timestamp" | "duration" | "time" | "period" | "interval";
  /** Nanoseconds in the unit of its numbers. */
  readonly nanosPerUnit?: bigint;
  /** The zone of a timestamp, the frequency of a period, or the closed side of an interval. */
  readonly detail?: string;
}

/** Nanoseconds in Arrow's four units of time. */
const NANOS_PER_UNIT = [1_000_000_000n, 1_000_000n, 1000n, 1n];
const TYPE = { date: 8, time: 9, timestamp: 10, duration: 18 } as const;
const FIELD = { name: 0, typeId: 2, type: 3, children: 5, metadata: 6 } as const;
const CONTINUATION = -1;

/** A table of a FlatBuffer. */
class FlatBufferTable {
  private readonly view: DataView;
  private readonly at: number;

  constructor(view: DataView, pointer: number) {
    this.view = view;
    this.at = pointer + view.getUint32(pointer, true);
  }

  /** Where a slot's value is; 0 if it has its default. */
  private find(slot: number): number {
    const { view, at } = this;
    const layout = at - view.getInt32(at, true);
    const offset = 4 + 2 * slot < view.getUint16(layout, true) ? view.getUint16(layout + 4 + 2 * slot, true) : 0;
    return offset && at + offset;
  }

  private vector(slot: number): [start: number, length: number] {
    const pointer = this.find(slot);
    const at = pointer + this.view.getUint32(pointer, true);
    return pointer ? [at + 4, this.view.getUint32(at, true)] : [0, 0];
  }

  /** An enumeration, whose values all fit its first byte. */
  choice(slot: number, fallback: number): number {
    return this.find(slot) ? this.view.getUint8(this.find(slot)) : fallback;
  }

  table(slot: number): FlatBufferTable {
    return new FlatBufferTable(this.view, this.find(slot));
  }

  tables(slot: number): FlatBufferTable[] {
    const [start, length] = this.vector(slot);
    const tables: FlatBufferTable[] = [];
    for (let i = 0; i < length; i++) tables.push(new FlatBufferTable(this.view, start + 4 * i));
    return tables;
  }

  text(slot: number): string {
    return new TextDecoder().decode(new Uint8Array(this.view.buffer, ...this.vector(slot)));
  }
}

function hintOf(field: FlatBufferTable): TypeHint | undefined {
  const metadata = new Map(field.tables(FIELD.metadata).map((pair) => [pair.text(0), pair.text(1)]));
  const extension = metadata.get("ARROW:extension:name");
  if (extension === "pandas.period" || extension === "pandas.interval") {
    const { freq, closed } = JSON.parse(metadata.get("ARROW:extension:metadata") ?? "{}");
    return extension === "pandas.period" ? { kind: "period", detail: freq } : { kind: "interval", detail: closed };
  }
  const nanosPerUnit = (fallback: number): bigint => NANOS_PER_UNIT[field.table(FIELD.type).choice(0, fallback)];
  switch (field.choice(FIELD.typeId, 0)) {
    case TYPE.timestamp:
      return { kind: "timestamp", nanosPerUnit: nanosPerUnit(0), detail: field.table(FIELD.type).text(1) };
    case TYPE.duration:
      return { kind: "duration", nanosPerUnit: nanosPerUnit(1) };
    case TYPE.time:
      return { kind: "time", nanosPerUnit: nanosPerUnit(1) };
    case TYPE.date:
      // A date in days has a Parquet type, so this counts only for one in milliseconds.
      return { kind: "timestamp", nanosPerUnit: NANOS_PER_UNIT[1] };
    default:
      return undefined;
  }
}

/** The hints of the schema in a file's ARROW:schema, by column; a struct's fields are "column.field". */
export function arrowHints(base64: string | undefined): Map<string, TypeHint> {
  const hints = new Map<string, TypeHint>();
  const note = (name: string, hint: TypeHint | undefined): unknown => hint && hints.set(name, hint);
  if (!base64) return hints;
  try {
    const text = atob(base64);
    const view = new DataView(new ArrayBuffer(text.length));
    for (let i = 0; i < text.length; i++) view.setUint8(i, text.charCodeAt(i));
    const message = new FlatBufferTable(view, view.getInt32(0, true) === CONTINUATION ? 8 : 4);
    for (const field of message.table(2).tables(1)) {
      const name = field.text(FIELD.name);
      note(name, hintOf(field));
      for (const child of field.tables(FIELD.children)) note(`${name}.${child.text(FIELD.name)}`, hintOf(child));
    }
  } catch {
    // The Parquet types alone still tell every two labels apart.
  }
  return hints;
}
