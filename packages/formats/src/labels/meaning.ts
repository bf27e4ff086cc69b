// The one place that says when two labels are the same.
import { type DecimalMark, isMissing } from "@q/base/internal";
import { type DateOrder, dayOf, type Moment, monthOf, readClockOrDuration, readMoment } from "./dates";

/** What a label stands for. */
export interface Meaning {
  readonly kind: "missing" | "number" | "date" | "clock" | "text";
  /** Labels that can be the same have a key in common. The first is the likeliest reading. */
  readonly keys: readonly string[];
  /** Its place among labels of its kind, once for each way to read it. */
  readonly values: readonly number[];
  readonly moment?: Moment;
}

/** How the other cells of a label's column are written, as far as that is known. */
export interface Conventions {
  readonly mark?: DecimalMark;
  readonly order?: DateOrder;
}

const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]\d{1,3}))?$/;

/** A number's digits and exponent in one spelling. They stay text, so that long identifiers keep every digit. */
function exactNumber(text: string): string | undefined {
  // Without a point or a signed exponent, as in "2e10", it is likelier a code than a number.
  const [, sign, whole, fraction = "", exponent = "0"] = NUMBER.exec(text.replace(/(\.\d+e)(?=\d)/, "$1+")) ?? [];
  if (whole === undefined || whole + fraction === "") return undefined;
  const digits = (whole + fraction).replace(/^0+/, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  if (end === 0) return "0";
  return `${sign === "-" ? "-" : ""}${digits.slice(0, end)}e${Number(exponent) - fraction.length + digits.length - end}`;
}

function dateMeaning(read: Moment, order: DateOrder | undefined): Meaning {
  const settled = read.dayFirst !== undefined && order !== undefined;
  const moment = settled
    ? { ...read, time: (order === "day" && read.dayFirst) || read.time, dayFirst: undefined, order }
    : read;
  const values = moment.dayFirst === undefined ? [moment.time] : [moment.time, moment.dayFirst];
  const clocks = moment.offset ? values.map((time) => time + (moment.offset as number)) : [];
  return { kind: "date", keys: [...values, ...clocks].map((time) => `d${time}.${moment.subMillis}`), values, moment };
}

function numberMeaning(exact: string): Meaning {
  const value = Number(exact);
  const [, year, month, day] = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(String(value)) ?? [];
  const time = year ? dayOf(year, Number(month), Number(day)) : Number.NaN;
  // 20260117 is a number, and the same as the date that it spells.
  return { kind: "number", keys: Number.isNaN(time) ? [`n${exact}`] : [`d${time}.`], values: [value] };
}

function monthMeaning(text: string): Meaning | undefined {
  const [, year, digits] = /^(\d{4})[-/m](\d\d)$/.exec(text) ?? [];
  const [, word, wordYear] = /^([a-z]{3,9})[ -](\d{4})$/.exec(text) ?? [];
  const time = year ? dayOf(year, Number(digits), 1) : word ? dayOf(wordYear, monthOf(word), 1) : Number.NaN;
  return Number.isNaN(time) ? undefined : { kind: "date", keys: [`m${time}`], values: [time] };
}

/** No number or date is longer, so longer labels are not searched for one. */
const LONGEST_VALUE = 100;

/** What a trimmed label stands for: a number, a date, a time of day, nothing, or else its text in any case. */
export function meaningOf(label: string, { mark, order }: Conventions = {}): Meaning {
  if (isMissing(label)) return { kind: "missing", keys: [""], values: [] };
  const text = label.normalize().toLowerCase();
  const asText: Meaning = { kind: "text", keys: [`t${text}`], values: [] };
  if (text.length > LONGEST_VALUE || !/\d/.test(text)) return asText;
  // A comma before three digits may set off thousands, unless the file has shown its decimal mark.
  const isDecimalComma = mark === "," || !/[1-9]\d{0,2},\d{3}$/.test(text);
  const plain = text.replace(/^[−–]/, "-");
  const grouped = mark === "." && /^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(plain);
  const exact = exactNumber(
    grouped ? plain.replaceAll(",", "") : isDecimalComma && mark !== "." ? plain.replace(",", ".") : plain,
  );
  if (exact !== undefined) return numberMeaning(exact);
  const moment = readMoment(text);
  if (moment) return dateMeaning(moment, order);
  const clock = readClockOrDuration(text);
  if (clock) return { kind: "clock", keys: [`c${clock.time}.${clock.subMillis}`], values: [clock.time] };
  return monthMeaning(text) ?? asText;
}

/** Whether day or month comes first in a column's dates, if some of them prove it and none says otherwise. */
export function orderOf(labels: Iterable<string>): DateOrder | undefined {
  const orders = new Set<DateOrder | undefined>();
  for (const label of labels) if (/^\d\d?[-/]/.test(label)) orders.add(readMoment(label.toLowerCase())?.order);
  orders.delete(undefined);
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** Whether two labels are the same; "maybe" if that depends on how one of them is read. */
export function compareMeanings(a: Meaning, b: Meaning): "same" | "maybe" | "different" {
  if (!a.keys.some((key) => b.keys.includes(key))) return "different";
  const [first, second] = [a.moment, b.moment];
  if (first?.dayFirst !== undefined || second?.dayFirst !== undefined) {
    if (!(first && second && [first, second].every(({ order, dayFirst }) => order || dayFirst !== undefined)))
      return "maybe";
    // Both are written like 1/2/2026, and are taken to have the same order.
    const timeOf = ({ time, dayFirst = time }: Moment): number =>
      (first.order ?? second.order) === "day" ? dayFirst : time;
    return timeOf(first) === timeOf(second) ? "same" : "different";
  }
  if (first?.offset !== undefined && second?.offset !== undefined)
    return first.time === second.time ? "same" : "different";
  if (!first?.offset && !second?.offset) return "same";
  // One has a zone and the other none. Their clocks may agree; but if their UTC does, the other may be either.
  return a.keys[0] === b.keys[0] ? "maybe" : "same";
}
