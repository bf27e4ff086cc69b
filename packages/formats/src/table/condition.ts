import { showValue } from "@q/base";
import { DataError, listed, option, parseWithMark, UsageError } from "@q/base/internal";
import type { DateOrder } from "../labels/dates";
import { compareMeanings, type Meaning, meaningOf, orderOf } from "../labels/meaning";

const COMPARISONS = {
  "<": (a: number, b: number) => a < b,
  "<=": (a: number, b: number) => a <= b,
  ">": (a: number, b: number) => a > b,
  ">=": (a: number, b: number) => a >= b,
} as const;

/** How many of a column's labels a message shows when none was kept. */
const EXAMPLES = 8;

/** Verdicts kept at a time, so that a column of measurements does not fill the memory. */
const MAX_CACHED_VERDICTS = 50_000;

/** One value that a condition asks for. */
interface Wanted {
  readonly text: string;
  readonly meaning: Meaning;
  /** Whether the table has it exactly as typed. */
  isInTable: boolean;
  /** Another spelling that was accepted for it, such as 1 for 01, before it was seen as typed. */
  matchedSpelling?: string;
}

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/s, "$2");

/** A band such as 65-69 or 110+, which meets a comparison if both of its ends do. */
const BAND = /^(\d+(?:\.\d+)?) ?(?:\+|[-–] ?(\d+(?:\.\d+)?))$/;

/** What a label means in a comparison, where "2e10" and "Inf" can only be numbers. */
function orderedMeaning(label: string, order?: DateOrder): Meaning {
  const meaning = meaningOf(label, { order });
  const value = meaning.kind === "text" && !label.includes(",") ? parseWithMark(label, ".") : Number.NaN;
  return Number.isNaN(value) ? meaning : { kind: "number", keys: [], values: [value] };
}

/** A condition such as "location=01,02" or "horizon>=1" on the labels of one table. */
export class Condition {
  readonly text: string;
  readonly column: string;
  private readonly operator: "=" | "!=" | keyof typeof COMPARISONS;
  private readonly wanted: readonly Wanted[];
  private readonly verdicts = new Map<string, boolean>();
  private order: DateOrder | undefined;

  private readonly isMarked: ((label: string) => boolean) | undefined;

  /** A label that `isMarked` as missing meets no comparison. */
  constructor(text: string, isMarked?: (label: string) => boolean) {
    this.isMarked = isMarked;
    const [, column, operator, value] = /^\s*([^<>=!]+?)\s*(!=|<=|>=|==?|<|>)(.*)$/s.exec(text) ?? [];
    const fault = (mend: string): UsageError => new UsageError(`${option("where")}: ${showValue(text)} ${mend}.`);
    if (!column) throw fault("is no condition; write it like location=01,02 or horizon>=1, and quote it in a shell");
    this.text = text;
    this.column = unquoted(column);
    this.operator = (operator === "==" ? "=" : operator) as Condition["operator"];
    const isList = !(this.operator in COMPARISONS);
    // A label may hold a comma, so the whole text counts too.
    const texts = new Set(
      [value, ...(isList && !/^\s*(["'])[^"']*\1\s*$/.test(value) ? value.split(",") : [])].map(unquoted),
    );
    this.wanted = [...texts].map((item, i) => ({
      text: item,
      meaning:
        i === 0 && texts.size > 1
          ? { kind: "text", keys: [`t${item.toLowerCase()}`], values: [] }
          : (isList ? meaningOf : orderedMeaning)(item),
      isInTable: false,
    }));
    const { values } = this.wanted[0].meaning;
    if (!isList && values.length === 0) throw fault("must compare with a number or a date");
    if (!isList && values.length > 1) throw fault("has a date that reads two ways; write it like 2026-01-17");
  }

  /** Learns how the table writes its labels from some of them, before they are judged. */
  study(labels: ReadonlySet<string>, place: string): void {
    this.order ??= orderOf(labels);
    for (const wanted of this.operator in COMPARISONS ? [] : this.wanted) {
      if (wanted.isInTable || wanted.meaning.kind === "missing" || !labels.has(wanted.text)) continue;
      wanted.isInTable = true;
      if (wanted.matchedSpelling !== undefined) {
        throw new DataError(
          `${place} has both ${listed([wanted.matchedSpelling, wanted.text])}, and ${option("where")} took the first for the second; name both, or spell them alike.`,
        );
      }
    }
  }

  /** Whether a label is kept. `place` names its cell. */
  keeps(label: string, place: () => string): boolean {
    let verdict = this.verdicts.get(label);
    if (verdict !== undefined) return verdict;
    const fault = (what: string): DataError =>
      new DataError(
        `${place()}: ${showValue(label)} ${what}, so ${option("where")} cannot judge ${showValue(this.text)}. To leave it out, put ${option("where", JSON.stringify(`${this.column}!=${label}`))} first; to keep it, list the labels after "=".`,
      );
    const { operator, order } = this;
    verdict =
      operator === "=" || operator === "!="
        ? this.matches(label, meaningOf(label, { order }), fault) === (operator === "=")
        : !this.isMarked?.(label) && this.compares(COMPARISONS[operator], label, fault);
    if (this.verdicts.size < MAX_CACHED_VERDICTS) this.verdicts.set(label, verdict);
    return verdict;
  }

  /** A value stands for its other spellings, such as 1 for 01, unless the table has it as typed. */
  private matches(label: string, meaning: Meaning, fault: (what: string) => DataError): boolean {
    if (this.wanted.some(({ text }) => text === label)) return true;
    return this.wanted.some((wanted) => {
      const match = wanted.isInTable ? "different" : compareMeanings(meaning, wanted.meaning);
      if (match === "maybe") throw fault("reads two ways");
      if (match === "same") wanted.matchedSpelling = label;
      return match === "same";
    });
  }

  private compares(
    compare: (a: number, b: number) => boolean,
    label: string,
    fault: (what: string) => DataError,
  ): boolean {
    const bound = this.wanted[0].meaning;
    const [, lower, upper = Infinity] = (bound.kind === "number" && BAND.exec(label)) || [];
    if (Number(lower) < Number(upper)) {
      const verdict = compare(Number(lower), bound.values[0]);
      if (verdict !== compare(Number(upper), bound.values[0])) throw fault("lies on both sides of the bound");
      return verdict;
    }
    const meaning = orderedMeaning(label, this.order);
    if (meaning.kind === "missing") return false;
    if (meaning.kind !== bound.kind) throw fault(`is no ${bound.kind === "clock" ? "time of day" : bound.kind}`);
    // A bound without a zone is on the label's own clock.
    const shift = bound.moment?.offset === undefined ? (meaning.moment?.offset ?? 0) : 0;
    const verdicts = new Set(meaning.values.map((value) => compare(value + shift, bound.values[0])));
    if (verdicts.size > 1) throw fault("reads two ways");
    return verdicts.has(true);
  }

  /** Why nothing was kept: what the column holds. */
  explain(): string {
    const seen = [...this.verdicts.keys()];
    return `${showValue(this.column)} holds ${listed(seen.slice(0, EXAMPLES))}${seen.length > EXAMPLES ? " and more" : ""}`;
  }
}

/** The error for a table in which no row meets the conditions. A caller that reads several tables may ignore it. */
export class NothingKept extends DataError {
  constructor(name: string, conditions: readonly Condition[]) {
    const asked = conditions.map(({ text }) => showValue(text)).join(" and ");
    const found = conditions.map((condition) => condition.explain()).filter((text) => !text.endsWith("holds "));
    super(`${option("where")}: no row of ${name} has ${asked}; ${found.join("; ")}.`);
  }
}
