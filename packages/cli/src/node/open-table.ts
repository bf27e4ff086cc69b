import { isAscii } from "node:buffer";
import { sep } from "node:path";
import { showValue } from "@q/base";
import { type DecimalMark, UsageError } from "@q/base/internal";
import {
  type Input,
  openInput,
  partitionColumns,
  type ReadOptions,
  type ReadSettings,
  WHITESPACE,
} from "@q/formats/internal";
import type { OpenOptions, OpenTable, Progress } from "@q/hub/internal";
import { fileChunks, gunzipped, seekable } from "./bytes";
import type { Messages } from "./messages";

/** The flags that settle how a file is read, as typed. */
export interface ReadFlags {
  readonly delimiter?: string;
  readonly decimal?: string;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly header?: string;
  readonly lines?: string;
  readonly missing?: readonly string[];
  readonly ignore?: readonly string[];
  readonly where?: readonly string[];
  readonly guess?: boolean;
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

function parseHeader(text: string | undefined): ReadSettings["header"] {
  if (text === undefined || text === "none") return text;
  const lines = text.split(",").map(Number);
  if (/^[\d, ]+$/.test(text) && lines.every((line, i) => line > (lines[i - 1] ?? 0))) return lines;
  throw new UsageError(
    `--header is ${showValue(text)}; give the number of its line, counted from 1, or its lines as in 1,2, or none.`,
  );
}

function parseLines(text: string | undefined): ReadSettings["lines"] {
  if (text === undefined) return undefined;
  const [, from, to] = /^(\d{1,15})-(\d{0,15})$/.exec(text) ?? [];
  const lines = [Number(from), Number(to || Infinity)] as const;
  if (lines[0] >= 1 && lines[1] >= lines[0]) return lines;
  throw new UsageError(
    `--lines is ${showValue(text)}; give the first and the last line, counted from 1, as in 5-20, or 5- for all from the fifth.`,
  );
}

/** The settings that the flags stand for. */
export function checkReadFlags(flags: ReadFlags): ReadSettings {
  const { delimiter, decimal, encoding, sheet, missing, ignore, where, guess } = flags;
  const [separator, mark] = [delimiter, decimal].map((text) =>
    text === undefined ? text : (SPELLED.get(text) ?? text),
  );
  if (separator !== undefined && !/^([^"\r\n]|none)$/.test(separator))
    throw new UsageError(
      `--delimiter is ${showValue(delimiter)}; give one character, tab or space, or none for one column.`,
    );
  if (mark !== undefined && mark !== "." && mark !== ",")
    throw new UsageError(`--decimal is ${showValue(decimal)}; give "." or ",".`);
  return {
    delimiter: separator,
    decimal: mark as DecimalMark | undefined,
    encoding,
    sheet,
    header: parseHeader(flags.header),
    lines: parseLines(flags.lines),
    missing,
    ignore,
    where,
    guess,
  };
}

function fileInput(path: string, onProgress?: Progress): Input {
  const name = path === "-" ? "standard input" : path;
  const progress = (share: number): void => onProgress?.(`Reading ${name}`, share);
  return {
    name,
    chunks: fileChunks(path, name, progress),
    gunzip: (chunks) => gunzipped(name, chunks),
    seek: () => (path === "-" ? undefined : seekable(path)),
    progress,
  };
}

/** Opens a table in any format from a file, or from standard input for "-". The content tells the format. */
export async function openFile(path: string, options: OpenOptions): Promise<OpenTable> {
  const input = fileInput(path, options.progress);
  const close = (): Promise<unknown> => input.chunks.return(undefined);
  const constants = partitionColumns(path.split(sep === "/" ? "/" : /[\\/]/));
  try {
    return Object.assign(await openInput(input, { ...options, constants, isAscii }), { close });
  } catch (error) {
    if (options.oneOfMany) await close();
    throw error;
  }
}

/** Opens the one table of a command, as its flags say. */
export function openTable(
  path: string,
  flags: ReadFlags,
  isHeader: ReadOptions["isHeader"],
  messages: Messages,
): Promise<OpenTable> {
  return openFile(path, { ...checkReadFlags(flags), isHeader, report: messages, progress: messages.progress });
}
