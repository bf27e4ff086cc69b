import { showValue } from "@q/base";
import { DataError, isMissingNumber, option } from "@q/base/internal";
import { AmbiguousLevels } from "../levels/ambiguous-levels";
import { complement } from "../levels/arithmetic";
import { type ColumnSet, isEndWithoutLevel, type NamedColumn } from "../levels/column-sets";
import { isIntervalEnd, isNumbered } from "../levels/parse-name";
import { type ResolvedLevel, resolveLevels } from "../levels/resolve";
import { doubtfulColumn, type GuessContext } from "./context";
import { isConfirmed, isContradicted } from "./first-rows";
import { ascending, hasLevel } from "./sorted-levels";

export type CandidateLevel = NamedColumn & ResolvedLevel;

/** A set of columns with the levels that its names give. It may or may not be chosen as a forecast. */
export interface Candidate {
  readonly set: ColumnSet;
  /** The levels of its numbers, interval ends and quartiles, ascending. Empty if there is an `ambiguity`. */
  readonly levels: readonly CandidateLevel[];
  /** Whether some name is more than a bare number. */
  readonly isMarked: boolean;
  readonly ambiguity?: AmbiguousLevels;
}

export const isMedian = ({ name }: NamedColumn): boolean => name.kind === "median";

/** Whether a column is named by a word for a level. Such a column is a level only if its values fit. */
export const isWord = ({ name }: NamedColumn): boolean =>
  name.kind === "median" || name.kind === "min" || name.kind === "max";

/** Whether a column is one of q1 to q4, which may be the quarters of a year. */
export const isQuarter = ({ name }: NamedColumn): boolean => name.marker === "q" && /^[1-4]$/.test(name.digits);

const isFraction = ({ name }: NamedColumn): boolean => +name.digits > 0 && +name.digits < 1;
const hasNoAffix = ({ set }: Candidate): boolean => set.affix === "";

/** The members of a set that may be levels. A bare number must be at most 100, and beside marked names a fraction. */
function possibleLevels({ table, firstRows }: GuessContext, set: ColumnSet): NamedColumn[] {
  const known = set.members.filter((member) => !isEndWithoutLevel(member));
  const isPaired = ["lower", "upper"].every((kind) => known.some(({ name }) => name.kind === kind));
  const isBareSet =
    set.affix === "" && known.filter(({ name }) => name.kind === "bare" && +name.digits <= 100).length > 1;
  const isMarked = (isPaired && !isBareSet) || known.some(({ name }) => name.kind === "marked");
  return known.filter((member) => {
    const { column, name } = member;
    if (isIntervalEnd(member) && !isPaired) return false;
    if (name.kind === "bare" && (isMarked ? !isFraction(member) || set.affix !== "" : +name.digits > 100)) return false;
    if (isWord(member)) return firstRows.mayBeNumeric(column);
    // Text under a plain q10 is a faulty cell. Under a name with an affix, it shows that the column is a label.
    return set.affix === "" || table.previewOf(column).some(isMissingNumber) || table.isNumeric(column);
  });
}

/** Resolves the levels of a set of columns. */
export function candidateOf(context: GuessContext, set: ColumnSet): Candidate {
  const members = possibleLevels(context, set);
  // An interval beside levels may be a confidence interval of the mean. It is added later if its values fit.
  const used = members.filter(isNumbered).length > 1 ? members.filter((member) => !isIntervalEnd(member)) : members;
  const isMarked = used.some((member) => member.name.kind !== "bare" && !isWord(member));
  let resolved: Map<unknown, ResolvedLevel>;
  try {
    resolved = resolveLevels(used, false, context.options.outOf);
  } catch (error) {
    if (!(error instanceof AmbiguousLevels)) throw error;
    return { set, isMarked, levels: [], ambiguity: error };
  }
  const levels = used
    .filter((member) => !isWord(member))
    .map((member): CandidateLevel => {
      const { p, isFromNumber, alternative } = resolved.get(member) as ResolvedLevel;
      const orient = (level: number): number =>
        context.options.exceedance && isFromNumber ? complement(level) : level;
      const { column, text, name } = member;
      return {
        column,
        text,
        name,
        isFromNumber,
        p: orient(p),
        alternative: typeof alternative === "number" ? orient(alternative) : alternative,
      };
    });
  // Both ends of an interval of width 0 are the median.
  return { set, isMarked, levels: ascending(levels.filter(({ name, p }) => name.kind !== "upper" || p !== 0.5)) };
}

/** One candidate for each set of columns. */
export const candidatesOf = (context: GuessContext): Candidate[] =>
  context.sets.map((set) => candidateOf(context, set));

/** Whether numbers with a prefix and no marker look like levels: fractions, or percents that mirror each other. */
function isPlausibleSet({ levels }: Candidate): boolean {
  const isMirrored = levels.every(({ p }) => hasLevel(levels, complement(p)));
  // Two round numbers such as 10 and 90 mirror each other by chance too often.
  const isDistinctive = hasLevel(levels, 0.5) || levels.some(({ name }) => /\.\d*[1-9]/.test(name.digits));
  return levels.length > 1 && (levels.every(isFraction) || (isMirrored && isDistinctive));
}

/** Makes candidates of levels that each have their own describing word, such as low_p10, mid_p50 and high_p90. */
function mergeDescribedLevels(context: GuessContext, candidates: readonly Candidate[]): Candidate[] {
  const sets = new Map<string, ColumnSet>();
  for (const { core, members } of candidates.map(({ set }) => set)) {
    const marked = members.filter(({ name }) => name.kind === "marked");
    if (marked.length !== 1) continue;
    const set: ColumnSet = sets.get(core) ?? { affix: core, core, members: [] };
    set.members.push(marked[0]);
    sets.set(core, set);
  }
  const hasMedian = candidates.some((candidate) => hasNoAffix(candidate) && candidate.set.members.some(isMedian));
  const isEnough = ({ set, levels }: Candidate): boolean =>
    levels.length > 1 || (hasMedian && set.core === "" && levels.length > 0 && levels[0].p !== 0.5);
  return [...sets.values()]
    .map((set) => candidateOf(context, set))
    .filter((one) => isEnough(one) && one.levels.every(({ p }, i) => p !== one.levels[i - 1]?.p));
}

/**
 * Chooses the candidates that are forecasts. It prefers names without an affix, then names with markers, and then bare
 * numbers that look like levels.
 */
export function chooseCandidates(context: GuessContext, candidates: readonly Candidate[]): Candidate[] {
  const plain = candidates.find(hasNoAffix);
  if (plain?.ambiguity && plain.isMarked) return [];
  const complete = candidates.filter(
    ({ levels, set }) => levels.length > 1 || (levels.length > 0 && levels[0].p !== 0.5 && set.members.some(isMedian)),
  );
  const marked = complete.filter(({ isMarked }) => isMarked);
  const numbers = plain?.levels.filter(isNumbered) ?? [];
  // Beside marked names with a prefix, bare whole numbers must show that they are levels.
  const areSurelyLevels = (): boolean =>
    numbers.every(({ name }) => +name.digits <= 1) ||
    (numbers.length > 2 && context.firstRows.trend(numbers) === "rising");
  if (plain && numbers.length > 1 && (plain.isMarked || marked.length === 0 || areSurelyLevels())) return [plain];
  if (marked.length > 0) {
    // A set with ambiguous levels must not silently become labels, unless it may be the quarters of a year.
    const doubtful = candidates.find(
      ({ ambiguity, isMarked, set }) => ambiguity && isMarked && !set.members.some(isQuarter),
    );
    if (doubtful?.ambiguity) throw doubtful.ambiguity.toDataError(context.table.name);
    return marked;
  }
  const plausible = complete.filter(isPlausibleSet);
  return plausible.some(({ levels }) => context.firstRows.trend(levels) === "rising")
    ? plausible
    : mergeDescribedLevels(context, candidates);
}

/** Refuses levels that are above 1 or repeated, and levels that the values in the first rows contradict. */
export function checkLevels({ table, firstRows, options }: GuessContext, { levels, isMarked }: Candidate): void {
  levels.forEach(({ text, p }, i) => {
    if (p > 1) throw new AmbiguousLevels([text], "names a level above 100%").toDataError(table.name);
    if (p !== levels[i - 1]?.p) return;
    throw new DataError(
      `${table.name}: the columns ${showValue(levels[i - 1].text)} and ${showValue(text)} are the same level, ${p}; give the levels with ${option("quantiles")}, or leave one out with ${option("ignore")}.`,
    );
  });
  const isGuessed = levels.some((level) => isIntervalEnd(level) || (!isMarked && +level.name.digits > 1));
  if (options.crossing === "sort" || !(isGuessed || levels.some(({ alternative }) => alternative !== undefined)))
    return;
  const trend = firstRows.trend(levels);
  // Values that fall throughout get a better message later, when each forecast is built.
  if (trend === "falling") return;
  if (isGuessed && trend === "neither") {
    const texts = levels.map(({ text }) => text);
    throw new AmbiguousLevels(texts, "have values that do not rise with the levels that they seem to name").toDataError(
      table.name,
    );
  }
  levels.forEach((level, i) => {
    const { column, p, alternative } = level;
    if (alternative === undefined || !isContradicted(firstRows.between(column, levels[i - 1], levels[i + 1]))) return;
    if (alternative === "label")
      throw doubtfulColumn(table, column, `is out of order in every row if it is the level ${p}`);
    const others = levels.filter((other) => other !== level);
    if (!hasLevel(others, alternative) && isConfirmed(firstRows.among(others, { column, p: alternative })))
      throw doubtfulColumn(
        table,
        column,
        `is named like the level ${p}, but its values are those of the level ${alternative}`,
      );
  });
}
