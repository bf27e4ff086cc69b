import { DataError } from "@q/base/internal";
import { joinBytes } from "../bytes/input";
import { LIMITS } from "../limits";
import type { ReadOptions, Source } from "../table/source";
import type { LineBuffer } from "../text/line-buffer";
import { documentForm } from "./document";
import { sourceOfForm } from "./form";
import { linesSource } from "./lines";
import { JsonBytes, LEADING_SPACE } from "./syntax";

/** Whether the first line is an object, and the next starts another. */
function isJsonLines(head: string): boolean {
  const text = head.trimStart();
  const end = text.indexOf("\n");
  return (
    end > 0 && text[0] === "{" && text.slice(0, end).trimEnd().endsWith("}") && text.slice(end).trimStart()[0] === "{"
  );
}

/** Reads JSON, as rows or as columns, or JSON Lines, which streams. `head` is the text of what `buffer` has so far. */
export async function jsonSource(
  name: string,
  head: string,
  buffer: LineBuffer,
  options: ReadOptions,
): Promise<Source> {
  if (isJsonLines(head)) return linesSource(name, buffer);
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
  const json = new JsonBytes(name, joinBytes(parts.splice(0)));
  return sourceOfForm(json, documentForm(json, options));
}
