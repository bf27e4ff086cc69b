import { showValue } from "@q/base";
import { DataError, isMissingNumber, option } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { isOpenEnd, type NamedColumn, type Stem } from "../levels/column-sets";
import { Ambiguity, isNumbered, isSide, opposite, type Settled, settle } from "../levels/resolve";
import { type FirstRows, isConfirmed, isContradicted, type LevelColumn, positionOf } from "./first-rows";
import type { LayoutOptions } from "./guess-layout";

/** What a header is judged by. */
export interface Evidence {
  readonly table: Table;
  readonly rows: FirstRows;
  readonly options: LayoutOptions;
}

export type Level = NamedColumn & Settled;

/** A stem with its levels, which is a forecast if nothing speaks against it. */
export interface Candidate {
  readonly stem: Stem;
  /** Those that its numbers, sides and quartiles give, ascending. None if they are ambiguous. */
  readonly levels: readonly Level[];
  /** Whether some name is more than a bare number. */
  readonly isMarked: boolean;
  readonly ambiguity?: Ambiguity;
}

export const isMedian = ({ name }: NamedColumn): boolean => name.kind === "median";
/** Whether it is named by a word, and so is a level only if the numbers agree. */
export const isWord = ({ name }: NamedColumn): boolean =>
  name.kind === "median" || name.kind === "min" || name.kind === "max";
/** q1 to q4 may be the quarters of a year. */
export const isQuarter = ({ name }: NamedColumn): boolean => name.marker === "q" && /^[1-4]$/.test(name.digits);
export const hasLevel = (levels: readonly LevelColumn[], p: number): boolean => levels[positionOf(levels, p)]?.p === p;
export const ascending = <L extends LevelColumn>(levels: readonly L[]): L[] => levels.toSorted((a, b) => a.p - b.p);

const isFraction = ({ name }: NamedColumn): boolean => +name.digits > 0 && +name.digits < 1;
const isPlain = ({ stem }: Candidate): boolean => stem.text === "";

/** The members that may be levels. Bare numbers count up to 100, and beside marked ones only as fractions. */
function usable({ table, rows }: Evidence, stem: Stem): NamedColumn[] {
  const known = stem.members.filter((member) => !isOpenEnd(member));
  const isPaired = ["lower", "upper"].every((kind) => known.some(({ name }) => name.kind === kind));
  const isBareSet =
    stem.text === "" && known.filter(({ name }) => name.kind === "bare" && +name.digits <= 100).length > 1;
  const isMarked = (isPaired && !isBareSet) || known.some(({ name }) => name.kind === "marked");
  return known.filter((member) => {
    const { column, name } = member;
    if (isSide(member) && !isPaired) return false;
    if (name.kind === "bare" && (isMarked ? !isFraction(member) || stem.text !== "" : +name.digits > 100)) return false;
    if (isWord(member)) return rows.mayBeNumeric(column);
    // Text under a plain q10 is a fault of its cell. Under any other name it shows a label.
    return stem.text === "" || table.previewOf(column).some(isMissingNumber) || table.isNumeric(column);
  });
}

/** The levels that the names of a stem give. */
export function candidateOf(evidence: Evidence, stem: Stem): Candidate {
  const members = usable(evidence, stem);
  // Beside levels, an interval may be that of the mean: it joins them later, if the numbers agree.
  const counted = members.filter(isNumbered).length > 1 ? members.filter((member) => !isSide(member)) : members;
  const isMarked = counted.some((member) => member.name.kind !== "bare" && !isWord(member));
  let settled: Map<unknown, Settled>;
  try {
    settled = settle(counted);
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error;
    return { stem, isMarked, levels: [], ambiguity: error };
  }
  const levels = counted
    .filter((member) => !isWord(member))
    .map((member): Level => {
      const { p, numbered, rival } = settled.get(member) as Settled;
      const turned = (level: number): number => (evidence.options.exceedance && numbered ? opposite(level) : level);
      const { column, text, name } = member;
      return { column, text, name, numbered, p: turned(p), rival: typeof rival === "number" ? turned(rival) : rival };
    });
  // Both ends of an interval of width 0 are the median.
  return { stem, isMarked, levels: ascending(levels.filter(({ name, p }) => name.kind !== "upper" || p !== 0.5)) };
}

/** Whether numbers with a prefix and no marker look like levels: fractions, or percents that mirror each other. */
function isPlausible({ levels }: Candidate): boolean {
  const isMirrored = levels.every(({ p }) => hasLevel(levels, opposite(p)));
  // Two round numbers such as 10 and 90 mirror each other by chance too often.
  const isTelling = hasLevel(levels, 0.5) || levels.some(({ name }) => /\.\d*[1-9]/.test(name.digits));
  return levels.length > 1 && (levels.every(isFraction) || (isMirrored && isTelling));
}

/** Levels that each have a word of their own, as in low_p10, mid_p50 and high_p90. */
function described(evidence: Evidence, candidates: readonly Candidate[]): Candidate[] {
  const stems = new Map<string, Stem>();
  for (const { core, members } of candidates.map(({ stem }) => stem)) {
    const marked = members.filter(({ name }) => name.kind === "marked");
    const stem = stems.get(core) ?? { text: core, core, members: [] };
    if (marked.length === 1) stems.set(core, stem).get(core)?.members.push(marked[0]);
  }
  const hasMedian = candidates.some((candidate) => isPlain(candidate) && candidate.stem.members.some(isMedian));
  const isEnough = ({ stem, levels }: Candidate): boolean =>
    levels.length > 1 || (hasMedian && stem.core === "" && levels.length > 0 && levels[0].p !== 0.5);
  return [...stems.values()]
    .map((stem) => candidateOf(evidence, stem))
    .filter((one) => isEnough(one) && one.levels.every(({ p }, i) => p !== one.levels[i - 1]?.p));
}

/** The candidates that are forecasts: the plain names, or else those with markers, or else those with plausible numbers. */
export function chosenOf(evidence: Evidence, candidates: readonly Candidate[]): Candidate[] {
  const plain = candidates.find(isPlain);
  if (plain?.ambiguity && plain.isMarked) return [];
  const full = candidates.filter(
    ({ levels, stem }) =>
      levels.length > 1 || (levels.length > 0 && levels[0].p !== 0.5 && stem.members.some(isMedian)),
  );
  const marked = full.filter(({ isMarked }) => isMarked);
  const numbers = plain?.levels.filter(isNumbered) ?? [];
  // Beside marked names with a prefix, bare whole numbers must show that they are levels.
  const isFirm = (): boolean =>
    numbers.every(({ name }) => +name.digits <= 1) || (numbers.length > 2 && evidence.rows.trend(numbers) === "rising");
  if (plain && numbers.length > 1 && (plain.isMarked || marked.length === 0 || isFirm())) return [plain];
  if (marked.length > 0) {
    // A forecast whose levels are in doubt must not pass for labels beside the others. Quarters may.
    const doubtful = candidates.find(
      ({ ambiguity, isMarked, stem }) => ambiguity && isMarked && !stem.members.some(isQuarter),
    );
    if (doubtful?.ambiguity) throw doubtful.ambiguity.in(evidence.table.name);
    return marked;
  }
  const plausible = full.filter(isPlausible);
  return plausible.some(({ levels }) => evidence.rows.trend(levels) === "rising")
    ? plausible
    : described(evidence, candidates);
}

/** The fault of a column whose reading is in doubt. */
export function contradiction(table: Table, column: number, what: string): DataError {
  const mend = `give the levels with ${option("quantiles")}, or leave it out with ${option("ignore")}`;
  return new DataError(`${table.name}: the column ${showValue(table.names[column])} ${what}; ${mend}.`);
}

/** Refuses levels that cannot be, and those that the numbers speak against. */
export function checkLevels({ table, rows, options }: Evidence, { levels, isMarked }: Candidate): void {
  levels.forEach(({ text, p }, i) => {
    if (p > 1) throw new Ambiguity([text], "names a level above 100%").in(table.name);
    if (p !== levels[i - 1]?.p) return;
    throw new DataError(
      `${table.name}: the columns ${showValue(levels[i - 1].text)} and ${showValue(text)} are the same level, ${p}; give the levels with ${option("quantiles")}, or leave one out with ${option("ignore")}.`,
    );
  });
  const isGuessed = levels.some((level) => isSide(level) || (!isMarked && +level.name.digits > 1));
  if (options.crossing === "sort" || !(isGuessed || levels.some(({ rival }) => rival !== undefined))) return;
  const trend = rows.trend(levels);
  // What is wholly reversed is refused as such, forecast by forecast.
  if (trend === "falling") return;
  if (isGuessed && trend === "neither") {
    const texts = levels.map(({ text }) => text);
    throw new Ambiguity(texts, "have values that do not rise with the levels that they seem to name").in(table.name);
  }
  levels.forEach((level, i) => {
    const { column, p, rival } = level;
    if (rival === undefined || !isContradicted(rows.between(column, levels[i - 1], levels[i + 1]))) return;
    if (rival === "label") throw contradiction(table, column, `is out of order in every row if it is the level ${p}`);
    const others = levels.filter((other) => other !== level);
    if (!hasLevel(others, rival) && isConfirmed(rows.among(others, { column, p: rival })))
      throw contradiction(
        table,
        column,
        `is named like the level ${p}, but its values are those of the level ${rival}`,
      );
  });
}
