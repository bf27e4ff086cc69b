import { DataError, option } from "@q/base/internal";
import { LIMITS } from "../limits";
import { hasBars, isHdrReport, isMetricsPage } from "../reports/recognise";
import type { ReadOptions, Source } from "../table/source";
import { asUtf8 } from "./decode";
import { delimitedSource } from "./delimited";
import { HEAD_LENGTH } from "./first-lines";
import { LineBuffer, linesOf } from "./line-buffer";

const JSON_START = /^\s*(\{\s*["}]|\[\s*([-[{"\d\]]|null))/;

function hasTwoLines({ bytes, linesEnd }: LineBuffer): boolean {
  for (let i = 0; i < linesEnd - 2; i++) if (bytes[i] === 10 || bytes[i] === 13) return true;
  return false;
}

/** Reads any text form of a table from its bytes. The form is told by the content, not by the name. */
export async function textSource(
  name: string,
  bytes: AsyncIterable<Uint8Array>,
  options: ReadOptions,
): Promise<Source> {
  const buffer = new LineBuffer(asUtf8(name, bytes, options));
  while (!buffer.complete && buffer.end <= LIMITS.rowLength && (buffer.end < HEAD_LENGTH || !hasTwoLines(buffer)))
    await buffer.readMore();
  const head = linesOf(buffer.bytes.subarray(0, buffer.end));
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what betray a binary file
  if ((head.slice(0, 2000).match(/[\0-\b\u000e-\u001a]/g)?.length ?? 0) > Math.min(head.length, 2000) / 16) {
    throw new DataError(
      `${name} is not a table that q can read; it takes CSV and its relatives, JSON, Parquet and xlsx. If it is text, name its ${option("encoding")}.`,
    );
  }
  // A delimiter or a choice of lines says that a report is a plain table. It takes both to say so of what starts like JSON.
  if (options.delimiter === undefined && !options.lines && !options.isStray) {
    // Options that name the columns by their positions, too, mean a plain table.
    if (isMetricsPage(head) && !options.isHeader?.(["column1", "column2", "column3"]))
      return (await import("../reports/metrics-page")).pageSource(name, buffer, options);
    if (options.header === undefined && isHdrReport(head))
      return (await import("../reports/hdr-report")).hdrSource(name, buffer, options);
  }
  const mayBeBars = options.delimiter === undefined && options.header === undefined && !options.isStray;
  const areBars = mayBeBars && hasBars(head, options.lines);
  if (areBars && (options.takesAnyTable || options.isHeader?.(["title", "report", "bin", "count"])))
    return (await import("../reports/bar-chart")).barSource(name, buffer, options);
  if (!JSON_START.test(head) || (options.delimiter && options.lines))
    return delimitedSource(name, head, buffer, options);
  return (await import("../json/source")).jsonSource(name, head, buffer, options);
}
