import { showValue } from "@q/base";
import { DataError, UsageError } from "../errors";
import type { DecimalMark } from "../table/numbers";
import type { ReadOptions, Source } from "../table/source";
import { WHITESPACE } from "../table/split";
import { Table } from "../table/table";
import { textSource } from "../table/text-source";
import { openBytes, wholeFile } from "./bytes";
import { decodeText } from "./decode";
import type { Messages } from "./messages";
import { stat } from "./stat";

/** The flags that settle how a file is read, as typed. */
export interface ReadFlags {
  readonly delimiter?: string;
  readonly decimal?: string;
  readonly encoding?: string;
  readonly sheet?: string;
}

const SPELLED = new Map(
  Object.entries({
    tab: "\t",
    "\\t": "\t",
    space: WHITESPACE,
    whitespace: WHITESPACE,
    comma: ",",
    semicolon: ";",
    point: ".",
    dot: ".",
  }),
);

function checkFlags({ delimiter, decimal, encoding, sheet }: ReadFlags): Omit<ReadOptions, "report"> {
  const [separator, mark] = [delimiter, decimal].map((text) =>
    text === undefined ? text : (SPELLED.get(text) ?? text),
  );
  if (separator !== undefined && !/^[^"\r\n]$/.test(separator))
    throw new UsageError(`--delimiter is ${showValue(delimiter)}; give one character, tab or space.`);
  if (mark !== undefined && mark !== "." && mark !== ",")
    throw new UsageError(`--decimal is ${showValue(decimal)}; give "." or ",".`);
  return { delimiter: separator, decimal: mark as DecimalMark | undefined, encoding, sheet };
}

async function openSource(path: string, name: string, options: ReadOptions, messages: Messages): Promise<Source> {
  const bytes = await openBytes(path, name, messages);
  const magic = String.fromCharCode(...bytes.head.subarray(0, 5));
  if (magic.startsWith("PK\u0003\u0004"))
    return (await import("./xlsx")).xlsxSource(name, await wholeFile(name, bytes), options);
  if (magic.startsWith("\u00d0\u00cf\u0011\u00e0"))
    throw new DataError(`${name} is an old or password-protected Excel file; save it as xlsx or CSV.`);
  if (!magic.startsWith("PAR1") || magic[4] >= " ")
    return textSource(name, decodeText(name, bytes.chunks, options), options);

  const [{ parquetSource }, { asyncBufferFromFile }] = await Promise.all([import("./parquet"), import("hyparquet")]);
  const seekable = path !== "-" && !bytes.gzipped && stat(path)?.isFile();
  const file = seekable ? await asyncBufferFromFile(path) : new Uint8Array(await wholeFile(name, bytes)).buffer;
  return parquetSource(name, file, (share) => messages.progress(`Reading ${name}`, share));
}

/** Opens a table in any format from a file, or from standard input for "-". The content tells the format. */
export async function openTable(
  path: string,
  flags: ReadFlags,
  isHeader: ReadOptions["isHeader"],
  messages: Messages,
): Promise<Table> {
  const name = path === "-" ? "standard input" : path;
  const options = { ...checkFlags(flags), isHeader, report: messages };
  return new Table(name, await openSource(path, name, options, messages), options);
}
