import type { FileMetaData } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import type { Seekable } from "../bytes/input";
import { damaged } from "../damage";
import { checkRange } from "./byte-reader";
import { checkStruct } from "./thrift";

/** A file ends in the length of its footer and the letters PAR1. */
const TRAILER_BYTES = 8;
const PAR1 = 0x31524150;

/** Reads the metadata at the end of a file, and checks what all its columns rely on. */
export async function readFooter(file: Seekable): Promise<FileMetaData> {
  const end = file.byteLength - TRAILER_BYTES;
  const trailer = new DataView(await file.slice(checkRange(end)));
  if (trailer.getUint32(4, true) !== PAR1) throw new Error("parquet file invalid (footer != PAR1)");
  const footer = await file.slice(end - checkRange(trailer.getUint32(0, true), end));
  checkStruct({ view: new DataView(footer), offset: 0 });
  const metadata = parquetMetadata(footer, { geoparquet: false });
  if (metadata.schema.slice(1).some(({ name }) => typeof name !== "string")) throw damaged();
  // Some writers, such as arrow-go, call the root repeated. It has no levels all the same, though hyparquet would count it.
  metadata.schema[0].repetition_type = "REQUIRED";
  // Every row takes a value of each column. A count that no column bears out could keep a reader looping for hours.
  for (const { num_rows, columns } of metadata.row_groups)
    checkRange(
      Number(num_rows),
      columns.reduce((most, { meta_data }) => Math.max(most, Number(meta_data?.num_values) || 0), 0),
    );
  return metadata;
}
