/**
 * What one name says about a level, before its neighbours and the numbers are heard.
 *
 * A name is a stem with one of these in it: a number that is "marked" as a level (q10, 10%), the side of an interval
 * with or without a number (lo-80, yhat_upper), a word for a level (median), or else a "bare" number.
 */
export interface LevelName {
  readonly kind: "marked" | "bare" | "lower" | "upper" | "median" | "quartile" | "min" | "max";
  /** The number as written, with "." for its point; "" if there is none. */
  readonly digits: string;
  /** Whether the name itself says that the number is a percent. */
  readonly percent: boolean;
  /** The letters that mark the number, such as "q". */
  readonly marker: string;
  /** The rest of the name: its prefix and suffix. */
  readonly stem: string;
  /** The reading in which the number's point sets off a part of the stem instead, as in q10_1. */
  readonly split?: LevelName;
}

// Every repeat is bounded, so that the time is linear in the length of a name. \0 stands between the words of camelCase.
const GAP = String.raw`[\s_.\-\0()[\]=:]`;
const START = String.raw`(?<!\p{L})`;
const END = String.raw`(?!\p{L})`;
const NUMBER = String.raw`(?<!\d)(\d{1,25}(?:[.,_p]\d{1,25})?(?:e[+-]?\d{1,3})?|(?<!\p{L}\d)[.,]\d{1,25}(?!\.\d))(?!\d)`;
const LONG_MARKERS = "quantiles?|percentiles?|centile|pctile|pctl|pct|perc|quant|qtl";

/** Words that say what kind of number a column holds, and not whose it is. */
const FILLERS = "ci|pi|cri|eti|conf|confidence|credible|prediction|interval|int|bound|limit|level|line|percent|pct";
const FILLED = `(?:${GAP}{0,3}(?:${FILLERS})${END}){0,3}${GAP}{0,3}`;

const pattern = (source: string, flags = ""): RegExp => new RegExp(source, `iu${flags}`);

const MARKER_BEFORE = pattern(
  String.raw`${START}(${LONG_MARKERS}|ql|tau|tp|q|(?<!\d)p)${GAP}{0,3}?${NUMBER}(\s?%|th${END}|${END})`,
  "g",
);
const MARKER_AFTER = pattern(
  String.raw`${NUMBER}(?:\.?\s?(%(?:ile)?)|(\.$)|(st|nd|rd|th)${END}(?:${GAP}{1,2}(?:${LONG_MARKERS}|%ile)${END})?|${GAP}?(percent|pc)${END}|${GAP}?(${LONG_MARKERS})${END}|\0?(q|p)(?![\p{L}\d]))`,
  "g",
);
const SIDE = pattern(
  String.raw`${START}(?:(lower|low|lo|lwr|lb|lcl|lci|l(?=${GAP}?\d))|upper|high|hi|upr|ub|ucl|uci|u(?=${GAP}?\d))(?:bound|limit|ci)?${END}`,
  "g",
);
const WIDTH_AFTER = pattern(String.raw`^${FILLED}?${NUMBER}(\s?%)?${END}(?:${GAP}{0,3}(?:ci|pi|cri)${END})?`);
const WIDTH_BEFORE = pattern(String.raw`(?:^x|${START}(?:${FILLERS})|(?<![\p{L}\d]))${NUMBER}(\s?%)?${FILLED}$`);
const ENDS_IN_MARKER = pattern(`${START}(?:${LONG_MARKERS}|q|p)${GAP}{0,3}$`);
const QUARTILE = pattern(
  `(?:^x|${START})(?:(1st|first|lower)|3rd|third|upper)${GAP}{0,2}(?:quartile|qu)${END}|^(?:(lq)|uq)$|${START}quartile${GAP}{0,2}([123])(?![\\d\\p{L}])`,
  "g",
);
const WORD = pattern(`${START}(?:(median|med)|(minimum|min)|maximum|max)${END}`, "g");
const ANY_NUMBER = pattern(NUMBER, "g");
const IS_GAP = pattern(GAP);
const GAPS = pattern(`${GAP}+`);
const FILLER = pattern(`^(?:${FILLERS}|low|lower|lo|high|upper|hi|mid|middle|central|best|base|median)$`);

/** No width and its fillers are longer. */
const WIDTH_LENGTH = 100;

function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  // Brackets that belong to a name, as in ARIMA(1,1,1) or beta[2], stay.
  const isGap = (i: number, own: string): boolean => IS_GAP.test(text[i]) && !own.includes(text[i]);
  const own = /[([]/.test(text) && /[)\]]/.test(text) ? "()[]" : "";
  while (start < end && isGap(start, own)) start++;
  while (start < end && isGap(end - 1, own)) end--;
  return text.slice(start, end).replaceAll("\0", "");
}

/** What is left of a name around a part of it. R puts an X before a name that starts with a digit. */
function stemOf(before: string, after: string): string {
  const isMangled = /^x$/i.test(before);
  return [isMangled ? "" : trimmed(before), trimmed(after)].filter((part) => part !== "").join("_");
}

const around = (text: string, match: RegExpExecArray): [string, string] => [
  text.slice(0, match.index),
  text.slice(match.index + match[0].length),
];

const pointed = (digits: string): string => digits.replace(/[,_p]/i, ".");

function lastMatch(text: string, regex: RegExp): RegExpExecArray | undefined {
  let last: RegExpExecArray | undefined;
  regex.lastIndex = 0;
  for (let match = regex.exec(text); match; match = regex.exec(text)) last = match;
  return last;
}

const named = (kind: LevelName["kind"], stem: string, digits = "", percent = false, marker = ""): LevelName => ({
  kind,
  digits: pointed(digits),
  percent,
  marker: marker.toLowerCase(),
  stem,
});

/** Adds the reading in which the digits after the point start the suffix, or those before it end the prefix. */
function withSplit(
  name: LevelName,
  written: string,
  before: string,
  after: string,
  side: "suffix" | "prefix",
): LevelName {
  const [, whole, point, fraction] = /^(\d+)([._])(\d+)$/.exec(written) ?? [];
  if (!point || (side === "prefix" && point === "." && name.stem === "")) return name;
  if (side === "suffix") return { ...name, split: { ...name, digits: whole, stem: stemOf(before, fraction + after) } };
  if (point === "." && !/\p{L}$/u.test(before)) return name;
  return { ...name, split: { ...name, digits: fraction, stem: stemOf(before + whole, after) } };
}

function markerBefore(text: string): [at: number, name: LevelName] | undefined {
  const match = lastMatch(text, MARKER_BEFORE);
  if (!match) return undefined;
  const [before, after] = around(text, match);
  const name = named("marked", stemOf(before && `${before} `, after), match[2], match[3] !== "", match[1]);
  return [match.index + match[0].length, withSplit(name, match[2], before, after, "suffix")];
}

function markerAfter(text: string): [at: number, name: LevelName] | undefined {
  const match = lastMatch(text, MARKER_AFTER);
  if (!match) return undefined;
  const [before, after] = around(text, match);
  const marker = match[6] ?? match[7] ?? "";
  // In "y.50." the first point is what R made of a space.
  const written = before !== "" && !/^x$/i.test(before) ? match[1].replace(/^[.,]/, "") : match[1];
  const name = named("marked", stemOf(before, after), written, marker === "", marker);
  return [match.index + match[0].length, withSplit(name, written, before, after, "prefix")];
}

/** A width, or the two numbers in lo_80_1 and h_30_80_lo, and in the lo-80.1 that pandas makes of a second lo-80. */
function widthParts(written: string): string[] {
  // In "Lo.80" the point is what R made of a space.
  const digits = written.replace(/^\./, "");
  const isOne = /^((0|99)[._]\d+|\d+[._](0+|5)|68[._][23]\d*|95[._][45]\d*)$/.test(digits);
  return !isOne && /^\d+(_\d+|\.1)$/.test(digits) ? digits.split(/[._]/) : [digits];
}

/** The side of an interval, and its width if a number stands next to it. */
function side(text: string): LevelName | undefined {
  const match = lastMatch(text, SIDE);
  if (!match) return undefined;
  const kind = match[1] ? "lower" : "upper";
  const [before, after] = around(text, match);
  const next = WIDTH_AFTER.exec(after);
  if (next) {
    const [width, suffix = ""] = widthParts(next[1]);
    return named(kind, stemOf(`${before} `, suffix + around(after, next)[1]), width, next[2] !== undefined);
  }
  const near = before.slice(-WIDTH_LENGTH);
  const previous = WIDTH_BEFORE.exec(near);
  const rest = previous ? before.slice(0, before.length - near.length + previous.index) : "";
  if (!previous || ENDS_IN_MARKER.test(rest.slice(-WIDTH_LENGTH))) return named(kind, stemOf(`${before} `, after));
  const parts = widthParts(previous[1]);
  const width = parts.pop();
  return named(kind, stemOf(`${rest}${parts.join("")} `, after), width, previous[2] !== undefined);
}

function word(text: string): LevelName | undefined {
  const quartile = lastMatch(text, QUARTILE);
  if (quartile)
    return named(
      "quartile",
      stemOf(...around(text, quartile)),
      quartile[3] ?? (quartile[1] || quartile[2] ? "1" : "3"),
    );
  const match = lastMatch(text, WORD);
  if (!match) return undefined;
  const [before, after] = around(text, match);
  return named(match[1] ? "median" : match[2] ? "min" : "max", stemOf(`${before} `, after), "", false, match[0]);
}

function bare(text: string): LevelName | undefined {
  const matches = [...text.matchAll(ANY_NUMBER)];
  const match = matches.findLast(([digits]) => /^0[.,]/.test(digits)) ?? matches.at(-1);
  if (!match || /^[-−]/.test(text)) return undefined;
  // In "h_1_0.05" the number starts at the 0.
  const fraction = /(?<![\d.])0\.\d{1,25}$/.exec(text);
  const [before, after] = around(text, fraction ?? match);
  const written = before === "" ? match[0] : (fraction ?? match)[0].replace(/^[.,]/, "");
  return named("bare", stemOf(before, after), written);
}

const PLAIN = /^(q|p|)(\d{1,25}|0\.\d{1,25})$/i;
const CLUE = /\d|lo|hi|up|l[wbcq]|u[bcq]|m(ed|in|ax)|quartile/i;

/** The ways in which a name can be read, the likeliest first. */
export function readName(name: string): LevelName[] {
  const plain = PLAIN.exec(name);
  if (plain) return [named(plain[1] ? "marked" : "bare", "", plain[2], false, plain[1])];
  if (!CLUE.test(name)) return [];
  const text = name.replace(
    /(?<=[\p{Ll}\d])(?=\p{Lu}(?![+-]?\d+$))|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu,
    "\0",
  );
  const [bound, worded] = [side(text), word(text)];
  if (worded?.kind === "quartile") return [worded];
  // A name with a width is read so, whatever else is in it: lower_95% is no level.
  if (bound?.digits) return [bound];
  const marked = [markerBefore(text), markerAfter(text)].filter((found) => found !== undefined);
  if (marked.length === 2 && marked[1][0] > marked[0][0]) marked.reverse();
  const readings = [...marked.map(([, reading]) => reading), bound, worded].filter((reading) => reading !== undefined);
  const number = marked.length === 0 ? bare(text) : undefined;
  return number ? [...readings, number] : readings;
}

const wordsOf = (stem: string): string[] =>
  stem
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(GAPS)
    .filter((part) => part !== "");

/** A stem without its case and the spelling of its gaps. Names with one key belong to one forecast. */
export const keyOf = (stem: string): string => stem && wordsOf(stem).join(" ");

/** A stem without the words that only describe a level or an interval, such as "ci" and "high". */
export const coreOf = (stem: string): string =>
  stem &&
  wordsOf(stem)
    .filter((part) => !FILLER.test(part))
    .join(" ");

/** Whether a name is that of a highest-density interval, whose ends have no known levels. */
export const isHighestDensity = (name: string): boolean => /(?<![a-z])(hdi|hpdi?|hdci|hdr)(?![a-z])/i.test(name);
