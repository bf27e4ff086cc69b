import { DataError } from "@q/base/internal";
import { gunzip } from "./bytes/gunzip";
import { type Gunzip, type Input, peek, wholeFile } from "./bytes/input";
import { magicOf, unsupportedKind } from "./bytes/signatures";
import { checkFixedHeader } from "./header/read-header";
import type { ReadOptions, Source } from "./table/source";
import { Table } from "./table/table";
import { textSource } from "./text/source";

async function openSource(input: Input, options: ReadOptions): Promise<Source> {
  const { name } = input;
  const packed = await peek(input.chunks);
  const gzipped = packed.head[0] === 0x1f && packed.head[1] === 0x8b;
  const unpack: Gunzip = (chunks) => input.gunzip?.(chunks) ?? gunzip(name, chunks);
  const bytes = gzipped ? await peek(unpack(packed.chunks)) : packed;
  const magic = magicOf(bytes.head);
  if (magic.startsWith("PK\u0003\u0004"))
    return (await import("./xlsx/source")).xlsxSource(name, await wholeFile(name, bytes), unpack, options);
  const unsupported = unsupportedKind(magic);
  if (unsupported) throw new DataError(`${name} is ${unsupported}.`);
  // A line of text may start with these letters too.
  if (!/^PAR1[^\t\n\r -\xff]/.test(magic)) return textSource(name, bytes.chunks, options);

  checkFixedHeader(name, "Parquet", options.header);
  const seekable = gzipped ? undefined : input.seek?.();
  if (seekable) await input.chunks.return(undefined);
  const file = seekable ?? (await wholeFile(name, bytes)).buffer;
  return (await import("./parquet/source")).parquetSource(name, file, input.progress ?? (() => {}));
}

/** Opens a table in any format. The content tells the format. */
export async function openInput(input: Input, given: ReadOptions): Promise<Table> {
  const options = { ...given, detected: {} };
  return new Table(input.name, await openSource(input, options), options);
}
