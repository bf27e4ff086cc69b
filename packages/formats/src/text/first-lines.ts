import { HASH_LABEL } from "../header/find-header";
import { LIMITS } from "../limits";
import { type LineBuffer, linesOf } from "./line-buffer";
import { countOf } from "./split";

/** How many lines, beyond comments, decide the delimiter and the header; and how many with them. */
const SAMPLED_LINES = 100;
const MOST_LINES = 5000;

/** A header and two rows are sought even behind long comments, such as the mass matrix that CmdStan prints. */
const FEWEST_LINES = 3;

/** Some lines of a text, and the number of each. A line break inside quotes does not end one. */
export interface Lines {
  readonly texts: readonly string[];
  /** It has one more, that of the line after the last. */
  readonly numbers: readonly number[];
}

const hasOddQuotes = (line: string): boolean => countOf('"', line) % 2 === 1;

/** Whether a line ends inside a quoted cell. A quote in a comment opens none. */
export function opensQuote(line: string): boolean {
  return hasOddQuotes(line) && /(^|[,;\t]) *"[^"]*$/.test(line) && (line[0] !== "#" || /^#\w+[,;\t]/.test(line));
}

const isJudged = (line: string): boolean => line[0] !== "#" || HASH_LABEL.test(line);

function linesIn(head: string, complete: boolean, from: number): Lines {
  const upTo = (count: number): string[] =>
    head.split("\n", Math.min(from - 1 + count, head.length + 1)).slice(from - 1);
  // Without comments or line breaks inside quotes, few lines are needed.
  const few = upTo(SAMPLED_LINES + 1);
  const physical = few.some((line) => line.startsWith("#") || hasOddQuotes(line)) ? upTo(MOST_LINES) : few;
  if (!complete && physical.length + from > 2) physical.pop();
  const [texts, numbers]: [string[], number[]] = [[], [from]];
  for (let i = 0, judged = 0; i < physical.length && judged < SAMPLED_LINES; i++) {
    const more = opensQuote(physical[i]) ? physical.slice(i + 1, i + 20).findIndex(hasOddQuotes) + 1 : 0;
    texts.push(physical.slice(i, i + more + 1).join("\n"));
    if (isJudged(physical[i])) judged++;
    i += more;
    numbers.push(from + i + 1);
  }
  return { texts, numbers };
}

/** The first lines from the line `from` on. `head` is the text of what `buffer` has so far. */
export async function firstLines(head: string, buffer: LineBuffer, from: number): Promise<Lines> {
  for (let text = head; ; text = linesOf(buffer.bytes.subarray(0, buffer.end))) {
    const lines = linesIn(text, buffer.complete, from);
    const { length } = lines.texts;
    const judged = lines.texts.filter(isJudged).length;
    const isEnough = judged >= FEWEST_LINES || (from === 1 && judged === length) || length >= MOST_LINES - 1;
    if (isEnough || buffer.complete || buffer.end > LIMITS.rowLength) return lines;
    for (const goal = 2 * buffer.end; !buffer.complete && buffer.end < goal; ) await buffer.readMore();
  }
}

/** Whether a line is a rule of dashes, as psql, SQLite, MySQL and Markdown draw them. */
export const isRule = (line: string): boolean => /^[\s|+:=-]+$/.test(line) && /[-=].*[-=]/.test(line);
