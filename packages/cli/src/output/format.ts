import type { Report } from "@q/base/internal";
import { csvEncoder } from "./csv";
import { type Columns, digitsByColumn, type Encoder, rounded, type Style } from "./encoder";
import { jsonEncoder } from "./json";
import { tableEncoder } from "./table";

export type Format = "table" | "csv" | "tsv" | "json" | "jsonl" | "parquet" | "xlsx";

/** How results are written, and in which format. */
export interface Shape extends Style {
  readonly format: Format;
  readonly gzip: boolean;
}

type Write = (data: string | Uint8Array) => void;

const EXTENSIONS = new Map<string, Format>([
  ...(["tsv", "json", "jsonl", "parquet", "xlsx"] as const).map((format) => [format, format] as const),
  ["tab", "tsv"],
  ["ndjson", "jsonl"],
  ["pq", "parquet"],
]);

/** Extensions that promise what q does not write. */
const FOREIGN = /^(bz2|xz|zst|zip|7z|arrow|feather|xls|xlsm|xlsb|ods|rds|rda|dta|sav|h5|sqlite)$/;

/** Characters that are packed at once. */
const PACKED = 1 << 18;

/** The format that was asked for, else the one that the file's name says, else `usual`. A name in .gz is packed. */
export function formatOf(
  path: string | undefined,
  asked: Format | undefined,
  usual: Format,
  report: Report,
): Pick<Shape, "format" | "gzip"> {
  const [, extension = "", gz] = /(?:\.(?!gz$)(\w+))?(\.gz)?$/.exec(path?.toLowerCase() ?? "") ?? [];
  if (!asked && FOREIGN.test(extension))
    report.warn(`${path} is written as CSV; q also writes .tsv, .json, .jsonl, .parquet, .xlsx and .gz.`);
  return { format: asked ?? EXTENSIONS.get(extension) ?? usual, gzip: gz !== undefined };
}

async function binaryEncoder(
  format: "parquet" | "xlsx",
  columns: Columns,
  style: Style,
  write: Write,
): Promise<Encoder> {
  const names = [...(columns.key ? [columns.key] : []), ...columns.values];
  const { openRowWriter } = await import("@q/formats/internal");
  const writer = await openRowWriter(format, { labels: columns.labels, numbers: names, hub: columns.hub }, write);
  const [numbers, first] = [new Float64Array(names.length), columns.key ? 1 : 0];
  const digits = digitsByColumn(columns, style);
  let shared: readonly string[] = [];
  return {
    group(labels) {
      shared = [...labels];
    },
    row(key, values, from) {
      numbers[0] = key;
      for (let i = first; i < numbers.length; i++) numbers[i] = rounded(values[from + i - first], digits[i - first]);
      writer.row(shared, numbers);
    },
    end: () => writer.end(),
  };
}

async function gzipEncoder(columns: Columns, shape: Shape, write: Write): Promise<Encoder> {
  const gzip = new (await import("fflate")).Gzip({ level: 4, mtime: 0 }, (bytes) => write(bytes));
  let text = "";
  const encoder = await encoderFor(columns, { ...shape, gzip: false }, (data) => {
    if (typeof data !== "string") return gzip.push(data);
    text += data;
    if (text.length < PACKED) return;
    gzip.push(Buffer.from(text));
    text = "";
  });
  return {
    ...encoder,
    end() {
      encoder.end();
      gzip.push(Buffer.from(text), true);
    },
  };
}

/** The encoder of a format, which hands its text or bytes to `write`. */
export async function encoderFor(columns: Columns, shape: Shape, write: Write): Promise<Encoder> {
  const { format } = shape;
  if (shape.gzip) return gzipEncoder(columns, shape, write);
  if (format === "parquet" || format === "xlsx") return binaryEncoder(format, columns, shape, write);
  if (format === "json" || format === "jsonl") return jsonEncoder(columns, shape, write, format === "jsonl");
  if (format !== "table") return csvEncoder(columns, shape, write, format === "tsv" ? "\t" : ",");
  const measure = columns.labels.length > 0 ? (await import("string-width")).default : undefined;
  return tableEncoder(columns, shape, write, (text) => (measure && /[^ -~]/.test(text) ? measure(text) : text.length));
}
