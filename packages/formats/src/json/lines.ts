import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import { joinBytes } from "../bytes/input";
import { LIMITS } from "../limits";
import type { Source } from "../table/source";
import { type StoredBlock, storedBlocks } from "../table/stored-block";
import type { LineBuffer } from "../text/line-buffer";
import { JsonCells } from "./cells";
import { sourceOfForm } from "./form";
import { RecordReader } from "./record-reader";
import { JsonBytes, LEADING_SPACE, LINE_FEED, OPEN_OBJECT, RETURN } from "./syntax";

/** A copy of the whole lines in a buffer, of which the first has the number `firstLine`. */
class LineBatch {
  readonly json: JsonBytes;
  /** The line that is being read. */
  line: number;
  private readonly firstLine: number;

  constructor(name: string, { bytes, start, linesEnd }: LineBuffer, firstLine: number) {
    const own = joinBytes([LEADING_SPACE, bytes.subarray(start, linesEnd)]);
    for (let at = own.indexOf(RETURN); at >= 0; at = own.indexOf(RETURN, at + 1))
      if (own[at + 1] !== LINE_FEED) own[at] = LINE_FEED;
    this.json = new JsonBytes(name, own, firstLine);
    this.line = this.firstLine = firstLine;
  }

  /** Reads the object on the line that goes on at a position, and gives the end of the line. */
  private read(records: RecordReader, start: number, block: StoredBlock | undefined): number {
    const { json } = this;
    const found = json.bytes.indexOf(LINE_FEED, start);
    const lineEnd = found < 0 ? json.bytes.length : found;
    try {
      const end = json.bytes[start] === OPEN_OBJECT ? records.read(json, start, block) : Infinity;
      if (end <= lineEnd && json.skipSpace(end) >= lineEnd) return lineEnd;
    } catch (error) {
      this.checkSyntaxOfLine(start, lineEnd);
      throw error;
    }
    this.checkSyntaxOfLine(start, lineEnd);
    throw new DataError(`${json.name}, line ${this.line}: each line must be a JSON object.`);
  }

  /** Throws any syntax error of the line on its own. Otherwise a line that is cut off would be blamed on the next. */
  private checkSyntaxOfLine(start: number, end: number): void {
    new JsonBytes(this.json.name, this.json.bytes.subarray(start, end), this.line).valueEnd(0);
  }

  walk(records: RecordReader): (block?: StoredBlock) => boolean {
    const { json } = this;
    let at = 0;
    this.line = this.firstLine;
    return (block) => {
      for (const start = json.skipSpace(at); at < start; at++) if (json.bytes[at] === LINE_FEED) this.line++;
      if (at >= json.bytes.length) return false;
      block?.addRow(this.line);
      at = this.read(records, at, block);
      return true;
    };
  }
}

/** Reads JSON Lines as they come. The keys in the first lines are the columns. */
export function linesSource(name: string, buffer: LineBuffer): Source {
  const records = new RecordReader(name);
  let lines = new LineBatch(name, buffer, 1);
  for (const next = lines.walk(records); next(); );
  records.onNew = (key) => {
    throw new DataError(
      `${name}, line ${lines.line}: the key ${showValue(key)} is new; give every key in the first lines, as null if need be.`,
    );
  };
  const first = sourceOfForm(lines.json, {
    format: "JSON Lines",
    names: records.names,
    walk: () => lines.walk(records),
  });
  return {
    ...first,
    unit: "line",
    async *blocks({ columns = [...first.names.keys()] }) {
      for (;;) {
        yield* storedBlocks(new JsonCells(lines.json, first.nanosPerUnit), columns, lines.walk(records));
        if (buffer.complete) return;
        buffer.start = buffer.linesEnd;
        while (!buffer.complete && buffer.linesEnd === buffer.start) {
          if (buffer.end - buffer.start > LIMITS.rowLength)
            throw new DataError(
              `${name}, line ${lines.line}: the row is longer than the limit of ${counted(LIMITS.rowLength, "character")}.`,
            );
          await buffer.readMore();
        }
        lines = new LineBatch(name, buffer, lines.line);
      }
    },
  };
}
