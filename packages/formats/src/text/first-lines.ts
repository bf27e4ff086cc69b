import { joinBytes } from "../bytes/input";
import { HASH_LABEL } from "../header/shape";
import { LIMITS } from "../limits";
import type { ReadSettings } from "../table/source";
import { LineBuffer, linesOf } from "./line-buffer";
import { countOf } from "./split";

/** This many bytes are seen before a text is judged. */
export const HEAD_LENGTH = 65_536;

/** How many lines, beyond comments, decide the delimiter and the header; and how many with them. */
const SAMPLED_LINES = 100;
const MOST_LINES = 5000;

/** A header and two rows are sought even behind long comments, such as the mass matrix that CmdStan prints. */
const FEWEST_LINES = 3;

/** Some lines of a text, and the number of each. A line break inside quotes does not end one. */
interface Lines {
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

/** The first lines of some text, which starts in the line `from`. */
function linesIn(head: string, complete: boolean, from: number): Lines {
  // Without comments or line breaks inside quotes, few lines are needed.
  const few = head.split("\n", SAMPLED_LINES + 1);
  const isSimple =
    !(head.includes("#") || head.includes('"')) || !few.some((line) => line.startsWith("#") || hasOddQuotes(line));
  const physical = isSimple ? few : head.split("\n", MOST_LINES);
  if (!complete && physical.length > 1) physical.pop();
  if (isSimple) {
    const texts = physical.slice(0, SAMPLED_LINES);
    return { texts, numbers: [...texts.map((_, i) => from + i), from + texts.length] };
  }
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

/** The first lines that a buffer has left, which are those from the line `from` on. `head` is their text, if that is known. */
async function firstLines(buffer: LineBuffer, from: number, head?: string): Promise<Lines> {
  if (head === undefined) await buffer.fill(HEAD_LENGTH);
  for (let text = head; ; text = undefined) {
    const lines = linesIn(text ?? linesOf(buffer.bytes.subarray(buffer.start, buffer.end)), buffer.complete, from);
    const { length } = lines.texts;
    const judged = lines.texts.filter(isJudged).length;
    const isEnough = judged >= FEWEST_LINES || (from === 1 && judged === length) || length >= MOST_LINES - 1;
    const size = buffer.end - buffer.start;
    if (isEnough || buffer.complete || size > LIMITS.rowLength) return lines;
    await buffer.fill(2 * size);
  }
}

/** The text of the next lines of a buffer, as far as one row may be long. */
async function takeText(buffer: LineBuffer, lines: number, most: number = LIMITS.rowLength): Promise<string> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of buffer.take(lines)) {
    if (size < most) pieces.push(piece.slice());
    size += piece.length;
  }
  return linesOf(joinBytes(pieces));
}

/**
 * The lines by which a text is judged: those above its data that may be its header, and then the first of the others.
 * `body` holds these and no line beyond the data, and starts in the line `start`. `head` is the text of what `buffer` has.
 */
export async function linesToRead(
  head: string,
  buffer: LineBuffer,
  { header, lines: [from, to] = [1, Infinity] }: ReadSettings,
): Promise<Lines & { body: LineBuffer; start: number }> {
  // Python's csv module ends lines in CR CR LF on Windows, so that every second line is empty.
  const firstReturn = buffer.bytes.subarray(0, head.indexOf("\n") * 4 + 1).indexOf(13);
  const isDoubled = firstReturn >= 0 && buffer.bytes[firstReturn + 1] === 13 && buffer.bytes[firstReturn + 2] === 10;
  const given = typeof header === "object" ? header : undefined;
  const top = given?.[0] ?? Math.max(from - SAMPLED_LINES, 1);
  const start = Math.max(from, top);
  const count = Math.min(start - top, SAMPLED_LINES);
  let above: Lines = { texts: [], numbers: [] };
  if (start > 1) {
    await takeText(buffer, top - 1, 0);
    above = linesIn(await takeText(buffer, count), true, top);
    await takeText(buffer, start - top - count, 0);
  }
  const body = to === Infinity ? buffer : new LineBuffer(buffer.take(to - start + 1));
  const below = await firstLines(body, start, start === 1 && body === buffer ? head : undefined);
  if (start === 1 && !isDoubled) return { ...below, body, start };
  const [texts, numbers]: [string[], number[]] = [[], []];
  for (const lines of [above, below])
    for (const [i, text] of lines.texts.entries()) {
      const number = lines.numbers[i];
      if (isDoubled && number % 2 === 0 && text === "") continue;
      if (lines === above && (number >= start || given?.includes(number) === false)) continue;
      texts.push(text);
      numbers.push(number);
    }
  return { texts, numbers: [...numbers, below.numbers[below.texts.length]], body, start };
}

/** Whether a line is a rule of dashes, as psql, SQLite, MySQL and Markdown draw them. */
export const isRule = (line: string): boolean =>
  "\t |+:=-".includes(line[0]) && /^[\s|+:=-]+$/.test(line) && /[-=].*[-=]/.test(line);
