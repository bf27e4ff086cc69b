import type { Gunzip } from "../bytes/input";
import { damaged } from "../damage";
import { LIMITS } from "../limits";

// The layout is that of PKWARE's APPNOTE.TXT, section 4.3.
const SIGNATURE = {
  entry: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator: 0x07064b50,
  signed: 0x05054b50,
} as const;
const END_LENGTH = 22;
const LONGEST_COMMENT = 0xffff;
/** Stands for a number that is in the entry's 64-bit extension. */
const OVERFLOW = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
const CHUNK = 1 << 16;

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

function entryAt(bytes: Uint8Array, view: DataView, at: number): Entry {
  const nameEnd = at + 46 + view.getUint16(at + 28, true);
  let extra = nameEnd;
  while (extra < nameEnd + view.getUint16(at + 30, true) && view.getUint16(extra, true) !== 1)
    extra += 4 + view.getUint16(extra + 2, true);
  let extended = 0;
  const [size, packedSize, header] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    return value === OVERFLOW ? Number(view.getBigUint64(extra + 4 + 8 * extended++, true)) : value;
  });
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  return {
    name: new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/"),
    method: view.getUint16(at + 10, true),
    checksum: view.getUint32(at + 16, true),
    size,
    packed: bytes.subarray(start, start + packedSize),
  };
}

function* entriesOf(bytes: Uint8Array): Generator<Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const earliest = Math.max(bytes.length - END_LENGTH - LONGEST_COMMENT, 0);
  let end = bytes.length - END_LENGTH;
  while (end >= earliest && view.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < earliest) throw new Error("the file ends too early");
  let at = view.getUint32(end + 16, true);
  if (end >= 20 && view.getUint32(end - 20, true) === SIGNATURE.locator)
    at = Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
  while (view.getUint32(at, true) === SIGNATURE.entry) {
    yield entryAt(bytes, view, at);
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  // If the directory stops anywhere else, parts are lost. Without its styles, a workbook's dates would pass for numbers.
  const next = view.getUint32(at, true);
  if (next !== SIGNATURE.end && next !== SIGNATURE.end64 && next !== SIGNATURE.signed) throw damaged();
}

/** An entry's bytes. Deflated ones get a gzip header and trailer, since every platform can stream and check gzip. */
async function* packedChunks({ method, packed, checksum, size }: Entry): AsyncGenerator<Uint8Array> {
  if (method === DEFLATED) yield GZIP_HEADER;
  for (let at = 0; at < packed.length; at += CHUNK) yield packed.subarray(at, at + CHUNK);
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size, true);
  if (method === DEFLATED) yield new Uint8Array(trailer.buffer);
}

/** A zip archive, of which only what is read is unpacked. Case makes no difference to its paths. */
export class ZipArchive {
  private readonly entries = new Map<string, Entry>();
  private readonly gunzip: Gunzip;
  private readonly counted = new Set<Entry>();
  private unpacked = 0;

  constructor(bytes: Uint8Array, gunzip: Gunzip) {
    this.gunzip = gunzip;
    for (const entry of entriesOf(bytes)) {
      if (this.entries.set(entry.name.toLowerCase(), entry).size > LIMITS.columns)
        throw new Error("it has too many parts");
    }
  }

  get paths(): string[] {
    return Array.from(this.entries.values(), ({ name }) => name);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  async *read(path: string): AsyncGenerator<Uint8Array> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`its part ${path} is missing`);
    if (entry.method !== STORED && entry.method !== DEFLATED) throw new Error("it is packed in an unusual way");
    if (!this.counted.has(entry)) this.unpacked += entry.size;
    this.counted.add(entry);
    if (this.unpacked > LIMITS.wholeFileBytes)
      throw new Error(`unpacked, it is over the limit of ${LIMITS.wholeFileBytes / 1e6} MB; use CSV`);
    let size = 0;
    try {
      for await (const chunk of entry.method === STORED ? packedChunks(entry) : this.gunzip(packedChunks(entry))) {
        size += chunk.length;
        if (size > entry.size) throw new RangeError("It is larger than it says.");
        yield chunk;
      }
    } catch {
      throw new Error(`its part ${path} is damaged`);
    }
  }
}
