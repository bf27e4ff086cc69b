import type { RowShape, RowWriter } from "./row-writer";

/** Starts a file in a binary format, whose library is loaded only now. `write` must use up its bytes at once. */
export async function openRowWriter(
  format: "parquet" | "xlsx",
  shape: RowShape,
  write: (bytes: Uint8Array) => void,
): Promise<RowWriter> {
  return format === "parquet"
    ? (await import("./parquet")).parquetWriter(shape, write)
    : (await import("./xlsx")).xlsxWriter(shape, write);
}
