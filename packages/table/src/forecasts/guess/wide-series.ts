import { listed, normalName, option } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { LevelColumn, Series, WideLevel, WideShape } from "../layout";
import type { ColumnSet, NamedColumn } from "../levels/column-sets";
import { isIntervalEnd } from "../levels/parse-name";
import { doubtfulColumn, type Guess, type GuessContext } from "./context";
import { isConfirmed, isContradicted } from "./first-rows";
import { ascending, hasLevel } from "./sorted-levels";
import { type Candidate, candidateOf, isMedian, isQuarter, isWord } from "./wide-candidates";

/** A forecast with the levels that its names alone give. Further columns may join it if their numbers fit. */
export interface DraftSeries {
  readonly set: Pick<ColumnSet, "affix" | "core">;
  readonly levels: readonly WideLevel[];
}

type Levels = readonly WideLevel[];

/** Whether `p` lies strictly between the first and the last of some ascending levels. */
const isInner = (levels: Levels, p: number): boolean => p > levels[0].p && p < levels[levels.length - 1].p;

/** Whether the option `quantiles` gives the levels. No other column is then a reason to refuse the table. */
const hasGivenLevels = ({ options }: GuessContext): boolean => Boolean(options.quantiles?.length);

/** The warning about some columns that are left as labels, worded for one column and for several. */
function labelWarning(table: Table, columns: readonly { column: number }[], ofOne: string, ofSeveral: string): string {
  const names = listed(table.namesOf(columns.slice(0, 12).map(({ column }) => column)));
  const advice = `${option("quantiles")} names levels, and ${option("ignore")} leaves columns out`;
  return `${table.name}: ${names} ${columns.length > 1 ? ofSeveral : ofOne}; ${advice}.`;
}

/** Adds the new levels among the columns `rest`, if in most rows their values lie where those levels should. */
function withFurtherLevels(context: GuessContext, levels: Levels, rest: ColumnSet, hasSameAffix: boolean): Levels {
  const isGiven = hasGivenLevels(context);
  const members = rest.members.filter(({ name }) => name.kind !== "bare" || isGiven);
  if (members.every(isWord)) return levels;
  const more = candidateOf(context, { ...rest, members }).levels.filter(
    ({ p }, i, all) => p <= 1 && p !== all[i - 1]?.p && !hasLevel(levels, p),
  );
  const fits = (level: LevelColumn): boolean => {
    const { agree, disagree } = context.firstRows.among(levels, level);
    return agree > disagree;
  };
  // Another affix may add only a single level between the others, such as q50 between pi_lower_80 and pi_upper_80.
  const mayJoin = hasSameAffix || isGiven || (more.length === 1 && isInner(levels, more[0].p) && !isQuarter(more[0]));
  return mayJoin && more.every(fits) ? ascending([...levels, ...more]) : levels;
}

/** Adds a column that is named as the median. If its values contradict that, it stays a label or is refused. */
function withMedian(context: GuessContext, levels: Levels, median: NamedColumn | undefined): Levels {
  const { table, firstRows, options } = context;
  if (!median || hasLevel(levels, 0.5)) return levels;
  const level = { column: median.column, p: 0.5 };
  const isOutside = isContradicted(firstRows.among(levels, level)) && firstRows.trend(levels) !== "falling";
  if (!isOutside) return ascending([...levels, level]);
  if (hasGivenLevels(context) || median.name.marker !== "median") return levels;
  if (options.crossing === "sort") return ascending([...levels, level]);
  throw doubtfulColumn(
    table,
    level.column,
    "lies outside the quantiles beside it in every row, so one of them is misread",
  );
}

/** Adds a minimum and a maximum if they enclose the quantiles. It warns if they do so only in some rows. */
function withBounds(
  { table, firstRows }: GuessContext,
  levels: Levels,
  words: readonly NamedColumn[],
): { levels: Levels; warning?: string } {
  const bounds = ["min", "max"].flatMap((kind, p) => {
    const word = words.find(({ name }) => name.kind === kind);
    return word && !hasLevel(levels, p) ? [{ column: word.column, p, bound: true }] : [];
  });
  // Bounds would hide that a table is wholly reversed, and such a table must be refused later.
  if (bounds.length === 0 || firstRows.trend(levels) === "falling") return { levels };
  const isMinutes =
    bounds.every(({ p }) => p === 0) && table.names.some((name) => /^(hours?|hr|hh)$/.test(normalName(name)));
  if (isMinutes) return { levels };
  const agreements = bounds.map((bound) => firstRows.encloses(levels, bound));
  if (agreements.every(({ disagree }) => disagree === 0)) return { levels: ascending([...levels, ...bounds]) };
  if (agreements.some(({ agree }) => agree === 0)) return { levels };
  const warning = labelWarning(
    table,
    bounds,
    "is a label, since some quantiles lie beyond it",
    "are labels, since some quantiles lie beyond them",
  );
  return { levels, warning };
}

/** Adds to a forecast those columns of the `related` sets that fit it. Its own set is tried first. */
function completeDraft(
  context: GuessContext,
  { set, levels: own }: DraftSeries,
  related: readonly ColumnSet[],
): { levels: Levels; warning?: string } {
  const taken = new Set(own.map(({ column }) => column));
  const rests = related
    .map((other) => ({ ...other, members: other.members.filter(({ column }) => !taken.has(column)) }))
    .sort((a, b) => Number(b.affix === set.affix) - Number(a.affix === set.affix));
  const words = rests.flatMap(({ members }) =>
    members.filter((member) => isWord(member) && context.firstRows.mayBeNumeric(member.column)),
  );
  const levels = rests.reduce((some, rest) => withFurtherLevels(context, some, rest, rest.affix === set.affix), own);
  return withBounds(context, withMedian(context, levels, words.find(isMedian)), words);
}

/** The columns that are in no forecast but look like quantiles. Throws if one may well be a level of the only forecast. */
function leftoverLevels(
  { table, firstRows }: GuessContext,
  candidates: readonly Candidate[],
  series: readonly Series[],
): { column: number }[] {
  const taken = new Set(series.flatMap(({ levels }) => levels.map(({ column }) => column)));
  const isLeft = ({ column }: NamedColumn): boolean => !taken.has(column);
  const own = series[0].levels;
  const leftover = candidates.flatMap(({ set, levels, isMarked }): { column: number }[] => {
    const rest = isMarked ? levels.filter(isLeft) : [];
    if (rest.length > 1 || series.length > 1) return rest.filter((level) => rest.length > 1 || !isQuarter(level));
    const median = set.members.find((member) => member.name.marker === "median" && isLeft(member));
    const single = rest[0] ?? (median && { ...median, p: 0.5 });
    if (!single || single.p > 1 || isQuarter(single) || hasLevel(own, single.p)) return [];
    if (!isConfirmed(firstRows.among(own, single))) return [];
    if (isInner(own, single.p))
      throw doubtfulColumn(table, single.column, `may be a label, or the level ${single.p} of the same forecast`);
    return [single];
  });
  // An interval end without its partner also looks like a quantile, if a forecast has an interval of that width.
  const ends = candidates.flatMap(({ set }) => set.members.filter(isIntervalEnd));
  const widths = new Set(ends.filter((end) => !isLeft(end)).map(({ name }) => name.digits));
  const unpaired = candidates
    .flatMap(({ set, levels }) => (levels.length === 0 ? set.members : []))
    .filter((end) => isIntervalEnd(end) && isLeft(end) && widths.has(end.name.digits));
  return [...leftover, ...unpaired];
}

/** Completes forecasts with their medians, bounds and further levels, and warns of columns that are left over. */
export function completeSeries(
  context: GuessContext,
  candidates: readonly Candidate[],
  drafts: readonly DraftSeries[],
): Guess & { readonly shape: WideShape } {
  const byCore = new Map<string, ColumnSet[]>(context.sets.map(({ core }) => [core, []]));
  for (const set of context.sets) byCore.get(set.core)?.push(set);
  const affixes = new Set(drafts.map(({ set }) => set.affix));
  const warnings: string[] = [];
  const series = drafts.map((draft): Series => {
    const { affix, core } = draft.set;
    // Sets that differ only in words such as "ci" belong together. Names without an affix belong to the only forecast.
    const related = (drafts.length === 1 && core !== "" ? [core, ""] : [core])
      .flatMap((key) => byCore.get(key) ?? [])
      .filter((set) => set.affix === affix || !affixes.has(set.affix));
    const { levels, warning } = completeDraft(context, draft, related);
    if (warning) warnings.push(warning);
    return { name: affix, levels };
  });
  const leftover = hasGivenLevels(context) ? [] : leftoverLevels(context, candidates, series);
  if (leftover.length > 0)
    warnings.push(
      labelWarning(
        context.table,
        leftover,
        "looks like a quantile but is a label",
        "look like quantiles but are labels",
      ),
    );
  return { shape: { kind: "wide", series }, warnings };
}
