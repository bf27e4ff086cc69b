import type Papa from "papaparse";

/** Stands for "any run of spaces and tabs". */
export const WHITESPACE = " ";

/** Stands for "one column": the ASCII unit separator, which no table uses. */
export const NO_DELIMITER = "\u001f";

/** Rows split into cells, and how many whole lines of the text they take. */
export interface Split {
  readonly rows: string[][];
  readonly lines: number;
  /** The first row whose quotes are not closed properly. */
  readonly badRow?: number;
}

/** Splits text into rows. Unless it is `final`, a last row that is still inside quotes is left unconsumed. */
export type Splitter = (text: string, delimiter: string, final: boolean) => Split;

/** How often a character is in a text. */
export function countOf(character: string, text: string): number {
  let count = 0;
  for (let i = text.indexOf(character); i >= 0; i = text.indexOf(character, i + 1)) count++;
  return count;
}

const unquote = (cell: string): string => cell.slice(1, -1).replaceAll('""', '"');

/** Splits text whose quotes, if it has any, stand between spaces. */
export function splitLines(text: string, delimiter: string): Split {
  const words = (line: string): string[] =>
    (line.match(/"(?:[^"]|"")*"(?![^ \t])|[^ \t]+/g) ?? []).map((word) => (/^".*"$/.test(word) ? unquote(word) : word));
  const lines = (text.endsWith("\n") ? text.slice(0, -1) : text).split("\n");
  return {
    rows: lines.map((line) => (delimiter === WHITESPACE ? words(line) : line.split(delimiter))),
    lines: lines.length,
  };
}

/** After a space, as in `a, "b, c"`, the parser would take quotes for text. Other quoted cells are passed over whole. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const edge = `[\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}]`;
  return text.replace(RegExp(`(?<=^|${edge}) *("[^"]*(?:""[^"]*)*") *(?=${edge}|$)`, "g"), "$1");
}

function quoteAware(papa: typeof Papa): Splitter {
  return (written, delimiter, final) => {
    if (delimiter === WHITESPACE || !written.includes('"')) return splitLines(written, delimiter);
    const text = withoutSpaceBeforeQuotes(written, delimiter);
    const parser = new papa.Parser({ delimiter, newline: "\n" });
    const { data, errors, meta } = parser.parse(text, 0, !final) as Papa.ParseResult<string[]>;
    return { rows: data, lines: countOf("\n", final ? text : text.slice(0, meta.cursor)), badRow: errors[0]?.row };
  };
}

/** A splitter that is right for this text. The CSV parser is loaded only for text with quotes. */
export async function splitterFor(text: string): Promise<Splitter> {
  return text.includes('"') ? quoteAware((await import("papaparse")).default) : splitLines;
}
