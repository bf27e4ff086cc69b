import { DataError } from "@q/base/internal";
import { joinBytes } from "../bytes/input";
import { LIMITS } from "../limits";
import { refuseHeader } from "../reports/rows-source";
import type { ReadOptions, Source } from "../table/source";
import type { LineBuffer } from "../text/line-buffer";
import { documentForm } from "./document";
import { type JsonForm, sourceOfForm } from "./form";
import { linesSource } from "./lines";
import { querySource } from "./metrics-query";
import { reportSource } from "./report-source";
import { JsonBytes, LEADING_SPACE, OPEN_OBJECT } from "./syntax";

/** Whether the first line is an object, and the next starts another. */
function isJsonLines(head: string): boolean {
  const text = head.trimStart();
  const end = text.indexOf("\n");
  return (
    end > 0 && text[0] === "{" && text.slice(0, end).trimEnd().endsWith("}") && text.slice(end).trimStart()[0] === "{"
  );
}

/** Reads a whole document: as the answer to a query, as a table, or as a report that holds one. */
function documentSource(json: JsonBytes, options: ReadOptions): Source {
  const root = json.skipSpace(0);
  if (options.isStray) return sourceOfForm(json, documentForm(json, root, options));
  const query = querySource(json, root, options);
  if (query) return query;
  let form: JsonForm;
  try {
    form = documentForm(json, root, options);
  } catch (error) {
    // The lists of a report need not make a table, but its syntax must be right.
    if (!(error instanceof DataError) || json.bytes[root] !== OPEN_OBJECT) throw error;
    json.checkEnd(json.valueEnd(root));
    const report = reportSource(json, root, undefined, options);
    if (report) return report;
    throw error;
  }
  if (form.header === undefined) refuseHeader(json.name, "JSON that is no list of lists", options);
  const source = sourceOfForm(json, form);
  return reportSource(json, root, { form, source }, options) ?? source;
}

/** Reads JSON, as rows or as columns, or JSON Lines, which streams. `head` is the text of what `buffer` has so far. */
export async function jsonSource(
  name: string,
  head: string,
  buffer: LineBuffer,
  options: ReadOptions,
): Promise<Source> {
  if (isJsonLines(head)) {
    refuseHeader(name, "JSON Lines", options);
    return linesSource(name, buffer);
  }
  const parts: Uint8Array[] = [LEADING_SPACE];
  for (let size = 0; ; await buffer.readMore()) {
    size += buffer.end - buffer.start;
    if (size > LIMITS.wholeFileBytes)
      throw new DataError(
        `${name} is over the limit of ${LIMITS.wholeFileBytes / 1e6} MB for JSON; use JSON Lines or CSV.`,
      );
    parts.push(buffer.bytes.slice(buffer.start, buffer.end));
    buffer.start = buffer.end;
    if (buffer.complete) break;
  }
  return documentSource(new JsonBytes(name, joinBytes(parts.splice(0))), options);
}
