import { type FileMetaData, parquetMetadata } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { Encodings, PageTypes } from "hyparquet/src/constants.js";
import { ByteWriter, parquetWriteBuffer } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { serializeTCompactProtocol } from "hyparquet-writer/src/thrift.js";
import { joinBytes } from "../bytes/input";

type Column = Parameters<typeof parquetWriteBuffer>[0]["columnData"][number];
type Header = ReturnType<typeof parquetHeader>;

/** A page that is not compressed. Its header gets the size of its body, unless `sizes` says otherwise. */
export interface RawPage {
  readonly header: Header;
  readonly body: Uint8Array;
  readonly sizes?: Partial<Header>;
}

const MAGIC = new TextEncoder().encode("PAR1");

/** The four bytes of a length. */
export const uint32 = (value: number): Uint8Array => new Uint8Array(Uint32Array.of(value).buffer);

/** A Thrift struct whose fields are numbered from 1. */
const struct = (...fields: unknown[]): Parameters<typeof serializeTCompactProtocol>[1] =>
  Object.fromEntries(fields.map((field, i) => [`field_${i + 1}`, field])) as never;

/** Writes the header of a page. The writer's own function does not know ALP. */
function writeHeader(writer: ByteWriter, header: Header): void {
  const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: dictionary } = header;
  const encoding = Encodings.indexOf((v1 ?? v2)?.encoding ?? "PLAIN");
  const levels = [v2?.definition_levels_byte_length, v2?.repetition_levels_byte_length];
  serializeTCompactProtocol(writer, {
    ...struct(PageTypes.indexOf(header.type), header.uncompressed_page_size, header.compressed_page_size),
    field_5: v1 && struct(v1.num_values, encoding, Encodings.indexOf("RLE"), Encodings.indexOf("RLE")),
    field_7: dictionary && struct(dictionary.num_values, encoding),
    field_8: v2 && struct(v2.num_values, v2.num_nulls, v2.num_rows, encoding, ...levels),
  });
}

/** A file with other pages, or with other metadata, whose offsets and lengths are right again. */
export function rewrite(
  file: Uint8Array,
  changePage: (page: RawPage) => RawPage,
  changeMetadata: (metadata: FileMetaData) => void = () => {},
): Uint8Array {
  const metadata = parquetMetadata(file);
  const writer = new ByteWriter();
  writer.appendBytes(MAGIC);
  for (const { meta_data: chunk } of metadata.row_groups.flatMap(({ columns }) => columns)) {
    if (!chunk) continue;
    const reader = {
      view: new DataView(file.buffer),
      offset: Number(chunk.dictionary_page_offset ?? chunk.data_page_offset),
    };
    const start = writer.offset;
    for (const end = reader.offset + Number(chunk.total_compressed_size); reader.offset < end; ) {
      const old = parquetHeader(reader);
      const bytes = file.subarray(reader.offset, reader.offset + old.compressed_page_size);
      reader.offset += bytes.length;
      const { header, body, sizes } = changePage({ header: old, body: bytes });
      writeHeader(writer, {
        ...header,
        compressed_page_size: body.length,
        uncompressed_page_size: body.length,
        ...sizes,
      });
      writer.appendBytes(body);
    }
    chunk.statistics = undefined;
    chunk.dictionary_page_offset = undefined;
    chunk.data_page_offset = BigInt(start);
    chunk.total_compressed_size = BigInt(writer.offset - start);
  }
  changeMetadata(metadata);
  writeMetadata(writer, metadata as Parameters<typeof writeMetadata>[1]);
  writer.appendBytes(MAGIC);
  return new Uint8Array(writer.getBuffer());
}

/** A file with another footer, whose length is right again. */
export function withFooter(file: Uint8Array, change: (footer: Uint8Array) => Uint8Array): Uint8Array {
  const start = file.length - 8 - parquetMetadata(file).metadata_length;
  const footer = change(file.subarray(start, -8));
  return joinBytes([file.subarray(0, start), footer, uint32(footer.length), MAGIC]);
}

/** A data page in the format's first version, which the writer cannot make. */
export function asVersion1({ header, body }: RawPage): RawPage {
  const { data_page_header_v2: page, ...rest } = header;
  if (!page) return { header, body };
  const middle = page.repetition_levels_byte_length;
  const end = middle + page.definition_levels_byte_length;
  const levels = [body.subarray(0, middle), body.subarray(middle, end)].filter(({ length }) => length > 0);
  return {
    header: {
      ...rest,
      type: "DATA_PAGE",
      data_page_header: { ...page, definition_level_encoding: "RLE", repetition_level_encoding: "RLE" },
    },
    body: joinBytes([...levels.flatMap((part) => [uint32(part.length), part]), body.subarray(end)]),
  };
}

/** Forty cells, of which some are missing. */
const cells = (make: (i: number) => unknown): unknown[] =>
  Array.from({ length: 40 }, (_, i) => (i % 7 === 3 ? null : make(i)));

/** A file of the one column "v", uncompressed. */
export function oneColumn(column: Omit<Column, "name">, element?: object): Uint8Array {
  const leaf = { name: "v", repetition_type: "OPTIONAL" as const, ...element };
  const schema = element && [{ name: "root", num_children: 1 }, leaf];
  return new Uint8Array(parquetWriteBuffer({ columnData: [{ name: "v", ...column }], schema, codec: "UNCOMPRESSED" }));
}

/** The numbers 0 to 7 in ALP, which the writer cannot make: a header, one offset, and one vector of eight bits each. */
function alpFile(): Uint8Array {
  const data = [0, 1, 2, 3, 4, 5, 6, 7];
  const body = Uint8Array.of(0, 0, 3, ...uint32(8), ...uint32(4), ...new Uint8Array(12), 8, ...data);
  return rewrite(oneColumn({ data, type: "DOUBLE", nullable: false, encoding: "PLAIN" }), ({ header }) => {
    Object.assign(header.data_page_header_v2 ?? {}, { encoding: "ALP" });
    return { header, body };
  });
}

/** A column of lists of strings. */
function listFile(): Uint8Array {
  const schema = [
    { name: "root", num_children: 1 },
    { name: "v", repetition_type: "OPTIONAL", converted_type: "LIST", num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "OPTIONAL", type: "BYTE_ARRAY", converted_type: "UTF8" },
  ] as const;
  const data = cells((i) => ["a", null, "b"].slice(0, i % 4));
  return new Uint8Array(
    parquetWriteBuffer({ columnData: [{ name: "v", data }], schema: [...schema], codec: "UNCOMPRESSED" }),
  );
}

const words = cells((i) => `site-${i * i}`);
const squares = cells((i) => i * i);
const decimal = { type: "FIXED_LEN_BYTE_ARRAY", type_length: 5, converted_type: "DECIMAL", scale: 2, precision: 9 };

/** A file for each encoding, with the label of its sixth cell. */
export const ENCODED: Readonly<Record<string, readonly [file: Uint8Array, sixth: string]>> = {
  "plain doubles": [oneColumn({ data: squares, type: "DOUBLE", encoding: "PLAIN" }), "25"],
  "plain strings": [oneColumn({ data: words, type: "STRING", encoding: "PLAIN" }), "site-25"],
  "plain booleans": [oneColumn({ data: cells((i) => i > 4), type: "BOOLEAN", encoding: "PLAIN" }), "true"],
  "plain decimals": [oneColumn({ data: cells(BigInt), encoding: "PLAIN" }, decimal), "0.05"],
  dictionary: [oneColumn({ data: cells((i) => `g${Math.max(i, 20) % 6}`), encoding: "RLE_DICTIONARY" }), "g2"],
  "run-length booleans": [oneColumn({ data: cells((i) => i < 20), type: "BOOLEAN", encoding: "RLE" }), "true"],
  "delta of 32 bits": [oneColumn({ data: squares, type: "INT32", encoding: "DELTA_BINARY_PACKED" }), "25"],
  "delta of 64 bits": [oneColumn({ data: cells((i) => BigInt(i ** 9)), encoding: "DELTA_BINARY_PACKED" }), "1953125"],
  "delta lengths": [oneColumn({ data: words, type: "STRING", encoding: "DELTA_LENGTH_BYTE_ARRAY" }), "site-25"],
  "delta strings": [oneColumn({ data: words, type: "STRING", encoding: "DELTA_BYTE_ARRAY" }), "site-25"],
  "split bytes": [oneColumn({ data: squares, type: "FLOAT", encoding: "BYTE_STREAM_SPLIT" }), "25"],
  "split decimals": [oneColumn({ data: cells(BigInt), encoding: "BYTE_STREAM_SPLIT" }, decimal), "0.05"],
  ALP: [alpFile(), "5"],
  lists: [listFile(), '["a"]'],
};
