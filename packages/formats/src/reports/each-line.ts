import { counted, DataError } from "@q/base/internal";
import { LIMITS } from "../limits";
import { type LineBuffer, linesOf } from "../text/line-buffer";

/** Hands over each line that is not blank, trimmed, with its number. For formats that are held whole. */
export async function eachLine(
  name: string,
  buffer: LineBuffer,
  take: (text: string, line: number) => void,
): Promise<void> {
  const tooLong = (line: number): DataError =>
    new DataError(`${name}, line ${line} is longer than the limit of ${counted(LIMITS.cellLength, "character")}.`);
  for (let [line, size] = [0, 0]; ; await buffer.readMore()) {
    size += buffer.linesEnd - buffer.start;
    if (size > LIMITS.wholeFileBytes)
      throw new DataError(
        `${name} is over the limit of ${LIMITS.wholeFileBytes / 1e6} MB for a report; keep only the lines that you need.`,
      );
    for (const text of linesOf(buffer.bytes.subarray(buffer.start, buffer.linesEnd)).split("\n").slice(0, -1)) {
      line++;
      if (text.length > LIMITS.cellLength) throw tooLong(line);
      const trimmed = text.trim();
      if (trimmed !== "") take(trimmed, line);
    }
    buffer.start = buffer.linesEnd;
    if (buffer.complete) return;
    if (buffer.end - buffer.start > LIMITS.rowLength) throw tooLong(line + 1);
  }
}
