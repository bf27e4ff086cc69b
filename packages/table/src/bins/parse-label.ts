import { type DecimalMark, parseWithMark } from "@q/base/internal";
import { markShownBy } from "@q/formats/internal";
import type { Span } from "./bin";

/** Longer text is a note, and no label of a bin. */
const LONGEST_LABEL = 200;

const SCALES: Readonly<Record<string, number>> = {
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  mn: 1e6,
  million: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
};

/** The same for sizes in bytes, as bpftrace writes them. */
const BINARY_SCALES: Readonly<Record<string, number>> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };

/** Digits with the marks between them; a space or an apostrophe counts only before three digits. */
const DIGITS = String.raw`(?:\d+(?:[.,]\d+|[ '’]\d{3}(?!\d))*|(?<!\.)\.\d+)(?:e[-+]?\d+)?`;
const NUMBER = new RegExp(
  String.raw`(${DIGITS}|∞|\binf(?:inity)?\b)(?: ?(${Object.keys({ ...SCALES, ...BINARY_SCALES }).join("|")})\b)?`,
  "g",
);
const CONNECTOR = /[-<≤=~…]|\.\.|\b(to|and|through|thru|than|under)\b/;
const BRACKETS = /^[[(\]]([^[\]()]+)([[)\]])$/;

/** A spreadsheet turns "10-19" into "Oct-19", which must not pass for the number 19 with a unit. */
const MONTH = /\b(jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)\b/;

/**
 * Turns words and signs into the symbols of `FORMS`. < and > are strict, and ≤ and ≥ are not. + (or more) and ↓ (or
 * less) follow their number.
 */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [
    /<=|=<|\b(not? (more|greater) than|not (over|above)|(less than|under) or equal to|up to( and including)?|at most|le)\b/g,
    " ≤ ",
  ],
  [/>=|=>|\b(not? (less|fewer) than|not (under|below)|(more|greater) than or equal to|at least|ge)\b/g, " ≥ "],
  [/(\b(or|and)|&) (more|over|above|older|up(wards?)?|higher|greater|longer)\b|\bplus\b/g, " + "],
  [/(\b(or|and)|&) (less|fewer|under|below|younger|lower)\b(?! than| #)/g, " ↓ "],
  [/\b((less|fewer|younger|lower) than|under|below|lt)\b/g, " < "],
  [/\b((more|greater|older|higher) than|over|above|gt)\b/g, " > "],
  [/\b(to|through|thru|and|but)\b|~|…|\.\.+/g, " - "],
  // Chinese and Japanese put the word for "less than", "or less" and "or more" after the number.
  [/#([^#]*)未[満满]/g, " < #$1"],
  [/#([^#]*?)及?以下/g, " ≤ #$1"],
  [/及?以上(?=.*#)|[〜～]/g, " - "],
  [/及?以上/g, " + "],
  [/\b(between|from|of|ages?|aged|old|x)\b/g, " "],
];

/** The forms of a label, with # for a number. Each says which ends it gives, and whether the upper end is included. */
const FORMS: readonly (readonly [form: RegExp, ends: "both" | "upper" | "lower" | "one", inclusive: boolean])[] = [
  [/^[>≥]?#[-<≤]{0,2}<#$/, "both", false],
  [/^(>#-?≤?|#<≤)#$/, "both", false],
  [/^≥?#(-|-?≤{1,2})#$/, "both", true],
  [/^<#$/, "upper", false],
  [/^(≤#|#↓)$/, "upper", true],
  [/^([>≥]#|#[-+<≤])$/, "lower", false],
  [/^#$/, "one", true],
];

/** The labels of rows that hold the sum of other rows. */
export const TOTAL: RegExp = /^(.*!!)?((grand|sub)[ -]?)?(totals?|sum|all|overall)\b[^\d]*$|^[^\d]*\btotals?\W*$/i;

/** The labels of rows that count missing values or hold a statistic. "None" is not among them, since it may mean 0. */
export const NO_BIN: RegExp =
  /^(|na|n\/a|nan|unk|<na>|null|\(blank\))$|^[^\d]*\b(unknown|missing|refused|declined|unspecified|not (stated|known|reported|specified|applicable)|(don['’]?t|do not) know|no (answer|response)|prefer not)\b[^\d]*$|^(.*!!)?(median|mean|average)\b/i;

function normalizeLabel(label: string): string {
  // The US census puts a row's headings before it, set off by "!!". In Japanese, 20代 is the twenties.
  // bpftrace writes ... for an open end.
  return label
    .replace(/^.*!!/s, "")
    .toLowerCase()
    .replace(/[−–—‐‑]/g, "-")
    .replace(/->|→/g, " to ")
    .replace(/^\(\.\.\.,/, "(-inf,")
    .replace(/, \.\.\.\)$/, ", inf)")
    .replace(/^([1-9])0(歳?)代(以下)?$/, (_, tens, unit, orLess) => `${orLess ? "≤" : `${tens}0-`}${tens}9${unit}`)
    .replace(/(?<=0歳?)代(?=以上|未満)/, "")
    .replace(/[\s_]+/g, " ")
    .trim();
}

/** The two ends between brackets. A comma may also be a mark within them. */
function splitEnds(inside: string): string[] | undefined {
  return [";", ", ", ",", " "].map((separator) => inside.trim().split(separator)).find(({ length }) => length === 2);
}

/** The numbers of a label as they are written. */
export function numberTextsIn(label: string): string[] {
  if (label.length > LONGEST_LABEL) return [];
  const text = normalizeLabel(label);
  const inside = BRACKETS.exec(text)?.[1];
  return ((inside && splitEnds(inside)) || [text]).flatMap((part) => part.match(new RegExp(DIGITS, "g")) ?? []);
}

/** The decimal mark that some labels show, if any does. A number with an exponent does not set off thousands. */
export function markOfLabels(labels: readonly string[]): DecimalMark | undefined {
  return labels
    .flatMap(numberTextsIn)
    .map((text) => (/^\d\.\d+e/.test(text) ? "." : markShownBy(text)))
    .find((mark) => mark !== undefined);
}

function parseBrackets(
  inside: string,
  opening: string,
  closing: string,
  mark: DecimalMark,
  kilo: number,
): Span | undefined {
  const [lower, upper] = (splitEnds(inside) ?? []).map((end) => parseLabel(end, mark, kilo));
  if (!lower || !upper || lower.lower !== lower.upper || upper.lower !== upper.upper) return undefined;
  if (lower.unit && upper.unit && lower.unit !== upper.unit) return undefined;
  const inclusive = opening === "[" && closing === "]";
  return { lower: lower.lower, upper: upper.upper, inclusive, scale: upper.scale, unit: upper.unit || lower.unit };
}

/** A number in a label, and the factor that follows it. */
interface ScaledNumber {
  readonly value: number;
  readonly scale: number;
}

/** The numbers in a normalized label, and its form, which is the label with # in place of each number. */
function extractNumbers(
  text: string,
  mark: DecimalMark,
  scaleOf: (word: string) => number | undefined,
): [ScaledNumber[], form: string] {
  const numbers: ScaledNumber[] = [];
  let [form, from] = ["", 0];
  for (const { 0: whole, 1: digits, 2: word = "", index } of text.matchAll(NUMBER)) {
    const gap = text.slice(from, index);
    const [, before = gap, sign] = /^(.*)([-+])\p{Sc}?$/u.exec(gap) ?? [];
    // The dash of "10 -19" and of "age-10" is no sign, but the second of "-10--5" is.
    const isSign = sign !== undefined && (numbers.length > 0 ? CONNECTOR.test(before) : !/\p{L}$/u.test(before));
    const scale = word === "" ? 1 : scaleOf(word);
    const size = parseWithMark(digits, mark);
    numbers.push({ value: isSign && sign === "-" ? 0 - size : size, scale: scale ?? 1 });
    // An underscore or a space alone joins two numbers, as in "age_10_19".
    const connector = isSign || numbers.length === 1 ? before : gap === " " ? "-" : gap;
    form += `${connector}#${scale ? "" : ` ${word}`}`;
    from = index + whole.length;
  }
  return [numbers, form + text.slice(from)];
}

/** The words of a text, each once and in the singular. */
function unitOf(text: string): string {
  return [...new Set((text.match(/\p{L}+/gu) ?? []).map((word) => word.replace(/(?<=..)s$/, "")))].join(" ");
}

/** 1.1 million without the noise of the product. */
const scaled = (value: number, scale: number): number =>
  scale === 1 ? value : Number((value * scale).toPrecision(15));

/**
 * The bin that a label names, such as "[0,2)", "10-19", "$25,000 to $49,999", "Less than 5" or "85+"; undefined if it
 * names none. A single number is a bin of no width. The ends may be the wrong way round. With a `kilo` of 1024, K, M,
 * G and T are its powers.
 */
export function parseLabel(label: string, mark: DecimalMark, kilo = 1000): Span | undefined {
  if (label.length > LONGEST_LABEL) return undefined;
  const text = normalizeLabel(label);
  if (MONTH.test(text) || text.includes("#")) return undefined;
  const [, inside, closing] = BRACKETS.exec(text) ?? [];
  if (inside) return parseBrackets(inside, text[0], closing, mark, kilo) ?? parseLabel(inside, mark, kilo);

  // Without a sign of money, "5m" is five metres or minutes.
  const hasMillions = /\p{Sc}|\d ?k\b/u.test(text) || /\d ?[MB]\b/.test(label);
  const [numbers, formInWords] = extractNumbers(text, mark, (word) =>
    kilo === 1024 ? BINARY_SCALES[word] : hasMillions || !/^[mb]$/.test(word) ? SCALES[word] : undefined,
  );
  const form = PHRASES.reduce((rest, [phrase, symbol]) => rest.replace(phrase, symbol), formInWords);
  // A unit after the first number must be repeated after the second, so "10 ms - 1 s" is refused.
  const [, between = "", after = ""] = /#([^#]*)#(.*)/.exec(form) ?? [];
  if (unitOf(between) !== "" && unitOf(between) !== unitOf(after)) return undefined;
  const symbols = form.replace(/[\p{L}\p{Sc}\s%°/():.²³]/gu, "");
  const [, ends, inclusive = false] = FORMS.find(([pattern]) => pattern.test(symbols)) ?? [];
  if (!ends || numbers.some(({ value }) => Number.isNaN(value))) return undefined;

  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  // "10-20k" is 10,000 to 20,000, but "500-1k" starts at 500.
  const firstScale = first.scale === 1 && Math.abs(first.value) <= Math.abs(last.value) ? last.scale : first.scale;
  return {
    lower: ends === "upper" ? -Infinity : scaled(first.value, firstScale),
    upper: ends === "lower" ? Infinity : scaled(last.value, last.scale),
    // Edges with exponents, as VictoriaMetrics writes them, are computed, and are not the last numbers of bands.
    inclusive: inclusive && !(text.includes("...") && /\de[-+]\d/.test(text)),
    scale: last.scale,
    unit: unitOf(form),
  };
}
