import { isAscii } from "node:buffer";
import { sep } from "node:path";
import { showValue } from "@q/base";
import { type DecimalMark, UsageError } from "@q/base/internal";
import { type Input, openInput, partitionColumns, type ReadOptions, WHITESPACE } from "@q/formats/internal";
import type { Listener, OpenTable } from "@q/hub/internal";
import { fileChunks, gunzipped, seekable } from "./bytes";

/** The flags that settle how a file is read, as typed. */
export interface ReadFlags {
  readonly delimiter?: string;
  readonly decimal?: string;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly ignore?: readonly string[];
  readonly where?: readonly string[];
  readonly explain?: boolean;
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

function checkFlags({ delimiter, decimal, encoding, sheet, ignore, where }: ReadFlags): Omit<ReadOptions, "report"> {
  const [separator, mark] = [delimiter, decimal].map((text) =>
    text === undefined ? text : (SPELLED.get(text) ?? text),
  );
  if (separator !== undefined && !/^[^"\r\n]$/.test(separator))
    throw new UsageError(`--delimiter is ${showValue(delimiter)}; give one character, tab or space.`);
  if (mark !== undefined && mark !== "." && mark !== ",")
    throw new UsageError(`--decimal is ${showValue(decimal)}; give "." or ",".`);
  return { delimiter: separator, decimal: mark as DecimalMark | undefined, encoding, sheet, ignore, where };
}

function fileInput(path: string, listener: Listener): Input {
  const name = path === "-" ? "standard input" : path;
  const progress = (share: number): void => listener.progress(`Reading ${name}`, share);
  return {
    name,
    chunks: fileChunks(path, name, progress),
    gunzip: (chunks) => gunzipped(name, chunks),
    seek: () => (path === "-" ? undefined : seekable(path)),
    progress,
  };
}

/** Opens a table in any format from a file, or from standard input for "-". The content tells the format. */
export async function openTable(
  path: string,
  flags: ReadFlags,
  isHeader: ReadOptions["isHeader"],
  listener: Listener,
  oneOfMany = false,
): Promise<OpenTable> {
  const input = fileInput(path, listener);
  const close = (): Promise<unknown> => input.chunks.return(undefined);
  const options = {
    ...checkFlags(flags),
    constants: partitionColumns(path.split(sep === "/" ? "/" : /[\\/]/)),
    oneOfMany,
    isAscii,
    isHeader,
    report: listener,
  };
  try {
    return Object.assign(await openInput(input, options), { close });
  } catch (error) {
    if (oneOfMany) await close();
    throw error;
  }
}
