const unpackWith = (tool: string): string => `unpack it first, or pipe it in from \`${tool}\``;
const CONVERT = "save it as Parquet or CSV";

/** How files start that q does not read, what they are, and the way out. The bytes are taken as Latin-1. */
const UNSUPPORTED_KINDS: readonly (readonly [start: RegExp | string, what: string, mend: string])[] = [
  [/^BZh[1-9](1AY&SY|.rE8P)/s, "compressed with bzip2", unpackWith("bzip2 -dc")],
  ["\xfd7zXZ\0", "compressed with xz", unpackWith("xz -dc")],
  ["\x28\xb5\x2f\xfd", "compressed with zstd", unpackWith("zstd -dc")],
  ["\x50\x2a\x4d\x18", "compressed with zstd", unpackWith("zstd -dc")],
  ["\x04\x22\x4d\x18", "compressed with lz4", unpackWith("lz4 -dc")],
  ["\x5d\0\0\x80\0", "compressed with lzma", unpackWith("xz -dc")],
  ["\x1f\x9d", "compressed with compress", unpackWith("gzip -dc")],
  ["\x1f\x8b", "compressed with gzip twice", unpackWith("gzip -dc")],
  ["7z\xbc\xaf\x27\x1c", "a 7z archive", "unpack it first"],
  ["Rar!\x1a\x07", "a RAR archive", "unpack it first"],
  ["PK\x05\x06", "an empty zip archive", "it holds no table"],
  [/^.{257}ustar[\0 ]/s, "a tar archive", "unpack it first"],
  ["\xd0\xcf\x11\xe0", "an old or password-protected Excel file", "save it as xlsx or CSV"],
  [/^(ARROW1\0\0|FEA1\0|\xff{4}..\0\0)/s, "an Arrow or Feather file", CONVERT],
  [/^PARE[^\t\n\r -~]/, "an encrypted Parquet file", "save it without encryption"],
  [/^ORC[^\t\n\r -~]/, "an ORC file", CONVERT],
  ["Obj\x01", "an Avro file", CONVERT],
  ["X\n\0\0\0", "an RDS file of R", CONVERT],
  [/^RD[XA][23]\n[XA]\n/, "an RData file of R", CONVERT],
  ["\x89HDF\r\n", "an HDF5 or NetCDF file", CONVERT],
  [/^CDF[^\t\n\r -~]\0/, "a NetCDF file", CONVERT],
  ["SQLite format 3\0", "an SQLite database", "export the table as CSV"],
  [/^.{8}DUCK.\0\0\0/s, "a DuckDB database", "export the table as Parquet"],
  ["\x93NUMPY", "a NumPy array", CONVERT],
  ["\x80\x04\x95", "a Python pickle", CONVERT],
  ["\x80\x05\x95", "a Python pickle", CONVERT],
  [/^MATLAB \d\.\d MAT-file/, "a MATLAB file", CONVERT],
  ["<stata_dta>", "a Stata file", CONVERT],
  [/^\$FL[23]@\(#\)/, "an SPSS file", CONVERT],
  [/^\0{12}\xc2\xea\x81\x60|^HEADER RECORD\*{7}LIB/, "a SAS file", CONVERT],
  ["%PDF-", "a PDF file", "q reads tables as CSV, JSON, Parquet or xlsx"],
];

/** The signature of a tar archive lies furthest in. */
const SIGNATURE_BYTES = 263;

/** The first bytes of a file as text, a character for each. */
export function magicOf(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, SIGNATURE_BYTES));
}

/** "compressed with xz; unpack it …", if the file is of a kind that q knows and does not read. */
export function unsupportedKind(magic: string): string | undefined {
  const found = UNSUPPORTED_KINDS.find(([start]) =>
    typeof start === "string" ? magic.startsWith(start) : start.test(magic),
  );
  return found && `${found[1]}; ${found[2]}`;
}
