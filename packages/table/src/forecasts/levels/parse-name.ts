/**
 * What one name says about a level by itself, before the other names and the values are looked at.
 *
 * A name has an optional prefix and suffix around one of these: a number that is "marked" as a level (q10, 10%), the
 * end of an interval with or without a number (lo-80, yhat_upper), a word for a level (median), or a "bare" number.
 */
export interface LevelName {
  readonly kind: "marked" | "bare" | "lower" | "upper" | "median" | "quartile" | "min" | "max";
  /** The number as written, with "." for its point; "" if there is none. */
  readonly digits: string;
  /** Whether the name itself says that the number is a percent. */
  readonly percent: boolean;
  /** The letters that mark the number, such as "q". */
  readonly marker: string;
  /** The rest of the name: its prefix and suffix, joined by "_". */
  readonly affix: string;
  /** Another reading, in which the point is no decimal point: q10_1 may be q10 with the suffix 1. */
  readonly splitReading?: LevelName;
}

/** A name as it is written, and what it was parsed as. */
export interface ParsedName {
  readonly text: string;
  readonly name: LevelName;
}

export const isNumbered = ({ name }: ParsedName): boolean => name.kind === "marked" || name.kind === "bare";

export const isIntervalEnd = ({ name }: ParsedName): boolean => name.kind === "lower" || name.kind === "upper";

// Every repeat is bounded, so that the time is linear in the length of a name. \0 stands between the words of camelCase.
const GAP = String.raw`[\s_.\-\0()[\]=:]`;
const START = String.raw`(?<!\p{L})`;
const END = String.raw`(?!\p{L})`;
const NUMBER = String.raw`(?<!\d)(\d{1,25}(?:[.,_p]\d{1,25})?(?:e[+-]?\d{1,3})?|(?<!\p{L}\d)[.,]\d{1,25}(?!\.\d))(?!\d)`;
const LONG_MARKERS = "quantiles?|percentiles?|centile|pctile|pctl|pct|perc|quant|qtl";

/** Words that say what kind of number a column holds, and not whose it is. */
const FILLERS = "ci|pi|cri|eti|conf|confidence|credible|prediction|interval|int|bound|limit|level|line|percent|pct";
const FILLERS_AND_GAPS = `(?:${GAP}{0,3}(?:${FILLERS})${END}){0,3}${GAP}{0,3}`;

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
const WIDTH_AFTER = pattern(String.raw`^${FILLERS_AND_GAPS}?${NUMBER}(\s?%)?${END}(?:${GAP}{0,3}(?:ci|pi|cri)${END})?`);
const WIDTH_BEFORE = pattern(
  String.raw`(?:^x|${START}(?:${FILLERS})|(?<![\p{L}\d]))${NUMBER}(\s?%)?${FILLERS_AND_GAPS}$`,
);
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

/** A width with its filler words is never longer than this. */
const LONGEST_WIDTH = 100;

function trimGaps(text: string): string {
  let [start, end] = [0, text.length];
  // Brackets that belong to a name, as in ARIMA(1,1,1) or beta[2], stay.
  const isGap = (i: number, own: string): boolean => IS_GAP.test(text[i]) && !own.includes(text[i]);
  const own = /[([]/.test(text) && /[)\]]/.test(text) ? "()[]" : "";
  while (start < end && isGap(start, own)) start++;
  while (start < end && isGap(end - 1, own)) end--;
  return text.slice(start, end).replaceAll("\0", "");
}

/** Joins the text before and after the level into an affix. It drops the X that R puts before a leading digit. */
function affixOf(before: string, after: string): string {
  const isMangled = /^x$/i.test(before);
  return [isMangled ? "" : trimGaps(before), trimGaps(after)].filter((part) => part !== "").join("_");
}

const around = (text: string, match: RegExpExecArray): [string, string] => [
  text.slice(0, match.index),
  text.slice(match.index + match[0].length),
];

const withDecimalPoint = (digits: string): string => digits.replace(/[,_p]/i, ".");

function lastMatch(text: string, regex: RegExp): RegExpExecArray | undefined {
  let last: RegExpExecArray | undefined;
  regex.lastIndex = 0;
  for (let match = regex.exec(text); match; match = regex.exec(text)) last = match;
  return last;
}

const levelName = (kind: LevelName["kind"], affix: string, digits = "", percent = false, marker = ""): LevelName => ({
  kind,
  digits: withDecimalPoint(digits),
  percent,
  marker: marker.toLowerCase(),
  affix,
});

/** Adds the `splitReading`, in which the digits after the point start the suffix, or those before it end the prefix. */
function withSplitReading(
  name: LevelName,
  written: string,
  before: string,
  after: string,
  side: "suffix" | "prefix",
): LevelName {
  const [, whole, point, fraction] = /^(\d+)([._])(\d+)$/.exec(written) ?? [];
  if (!point || (side === "prefix" && point === "." && name.affix === "")) return name;
  if (side === "suffix")
    return { ...name, splitReading: { ...name, digits: whole, affix: affixOf(before, fraction + after) } };
  if (point === "." && !/\p{L}$/u.test(before)) return name;
  return { ...name, splitReading: { ...name, digits: fraction, affix: affixOf(before + whole, after) } };
}

/** Parses a name such as q10, and says where its level ends in the text. */
function parseMarkerBefore(text: string): [at: number, name: LevelName] | undefined {
  const match = lastMatch(text, MARKER_BEFORE);
  if (!match) return undefined;
  const [before, after] = around(text, match);
  const name = levelName("marked", affixOf(before && `${before} `, after), match[2], match[3] !== "", match[1]);
  return [match.index + match[0].length, withSplitReading(name, match[2], before, after, "suffix")];
}

/** Parses a name such as 10% or 0.1quant, and says where its level ends in the text. */
function parseMarkerAfter(text: string): [at: number, name: LevelName] | undefined {
  const match = lastMatch(text, MARKER_AFTER);
  if (!match) return undefined;
  const [before, after] = around(text, match);
  const marker = match[6] ?? match[7] ?? "";
  // In "y.50." the first point is what R made of a space.
  const written = before !== "" && !/^x$/i.test(before) ? match[1].replace(/^[.,]/, "") : match[1];
  const name = levelName("marked", affixOf(before, after), written, marker === "", marker);
  return [match.index + match[0].length, withSplitReading(name, written, before, after, "prefix")];
}

/**
 * Splits a number that is really a width and a part of the affix, as in lo_80_1, h_30_80_lo and the lo-80.1 that pandas
 * makes of a second lo-80. A true decimal stays in one part.
 */
function widthParts(written: string): string[] {
  // In "Lo.80" the point is what R made of a space.
  const digits = written.replace(/^\./, "");
  const isOne = /^((0|99)[._]\d+|\d+[._](0+|5)|68[._][23]\d*|95[._][45]\d*)$/.test(digits);
  return !isOne && /^\d+(_\d+|\.1)$/.test(digits) ? digits.split(/[._]/) : [digits];
}

/** Parses the name of an interval's end, with its width if a number stands next to it. */
function parseIntervalEnd(text: string): LevelName | undefined {
  const match = lastMatch(text, SIDE);
  if (!match) return undefined;
  const kind = match[1] ? "lower" : "upper";
  const [before, after] = around(text, match);
  const next = WIDTH_AFTER.exec(after);
  if (next) {
    const [width, suffix = ""] = widthParts(next[1]);
    return levelName(kind, affixOf(`${before} `, suffix + around(after, next)[1]), width, next[2] !== undefined);
  }
  const near = before.slice(-LONGEST_WIDTH);
  const previous = WIDTH_BEFORE.exec(near);
  const rest = previous ? before.slice(0, before.length - near.length + previous.index) : "";
  if (!previous || ENDS_IN_MARKER.test(rest.slice(-LONGEST_WIDTH)))
    return levelName(kind, affixOf(`${before} `, after));
  const parts = widthParts(previous[1]);
  const width = parts.pop();
  return levelName(kind, affixOf(`${rest}${parts.join("")} `, after), width, previous[2] !== undefined);
}

/** Parses the name of a quartile, a median, a minimum or a maximum. */
function parseWord(text: string): LevelName | undefined {
  const quartile = lastMatch(text, QUARTILE);
  if (quartile)
    return levelName(
      "quartile",
      affixOf(...around(text, quartile)),
      quartile[3] ?? (quartile[1] || quartile[2] ? "1" : "3"),
    );
  const match = lastMatch(text, WORD);
  if (!match) return undefined;
  const [before, after] = around(text, match);
  return levelName(match[1] ? "median" : match[2] ? "min" : "max", affixOf(`${before} `, after), "", false, match[0]);
}

/** Parses a name whose number has no marker, such as 0.1 or y_0.05. */
function parseBareNumber(text: string): LevelName | undefined {
  const matches = [...text.matchAll(ANY_NUMBER)];
  const match = matches.findLast(([digits]) => /^0[.,]/.test(digits)) ?? matches.at(-1);
  if (!match || /^[-−]/.test(text)) return undefined;
  // In "h_1_0.05" the number starts at the 0.
  const fraction = /(?<![\d.])0\.\d{1,25}$/.exec(text);
  const [before, after] = around(text, fraction ?? match);
  const written = before === "" ? match[0] : (fraction ?? match)[0].replace(/^[.,]/, "");
  return levelName("bare", affixOf(before, after), written);
}

/** The commonest names, which need none of the slower patterns. */
const PLAIN = /^(q|p|)(\d{1,25}|0\.\d{1,25})$/i;
const MAY_NAME_LEVEL = /\d|lo|hi|up|l[wbcq]|u[bcq]|m(ed|in|ax)|quartile/i;

/** All the ways to read a name as a level, the likeliest first. Most labels have none. */
export function parseLevelName(name: string): LevelName[] {
  const plain = PLAIN.exec(name);
  if (plain) return [levelName(plain[1] ? "marked" : "bare", "", plain[2], false, plain[1])];
  if (!MAY_NAME_LEVEL.test(name)) return [];
  const text = name.replace(
    /(?<=[\p{Ll}\d])(?=\p{Lu}(?![+-]?\d+$))|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu,
    "\0",
  );
  const [end, word] = [parseIntervalEnd(text), parseWord(text)];
  if (word?.kind === "quartile") return [word];
  // An interval end with a width has no other reading: lower_95% is not the level 0.95.
  if (end?.digits) return [end];
  const marked = [parseMarkerBefore(text), parseMarkerAfter(text)].filter((found) => found !== undefined);
  if (marked.length === 2 && marked[1][0] > marked[0][0]) marked.reverse();
  const readings = [...marked.map(([, reading]) => reading), end, word].filter((reading) => reading !== undefined);
  const number = marked.length === 0 ? parseBareNumber(text) : undefined;
  return number ? [...readings, number] : readings;
}

const wordsOf = (affix: string): string[] =>
  affix
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(GAPS)
    .filter((part) => part !== "");

/** An affix in lower case, with single spaces between its words. Names with the same key belong to one forecast. */
export const affixKey = (affix: string): string => affix && wordsOf(affix).join(" ");

/** The key of an affix without the words that only describe a level or an interval, such as "ci" and "high". */
export const affixCore = (affix: string): string =>
  affix &&
  wordsOf(affix)
    .filter((part) => !FILLER.test(part))
    .join(" ");

/** Whether a name is that of a highest-density interval, whose ends have no known levels. */
export const isHighestDensity = (name: string): boolean => /(?<![a-z])(hdi|hpdi?|hdci|hdr)(?![a-z])/i.test(name);
