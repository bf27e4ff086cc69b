import { listed, normalName, option, UsageError } from "@q/base/internal";
import type { ColumnSet, NamedColumn } from "../levels/column-sets";
import { givenLevels, isIntervalEnd } from "../levels/resolve";
import { isConfirmed, isContradicted, type LevelColumn } from "./first-rows";
import {
  ascending,
  type Candidate,
  candidateOf,
  checkLevels,
  chooseCandidates,
  doubtfulColumn,
  type GuessContext,
  hasLevel,
  isMedian,
  isQuarter,
  isWord,
} from "./wide-candidates";

/** A column of a wide table with its level. */
export interface WideLevel extends LevelColumn {
  /** Whether it is a minimum or a maximum, which must enclose the others in every row. */
  readonly bound?: boolean;
  /** If the column holds whole intervals: which end it is, from 0, and the width as the cells write it. */
  readonly cell?: { readonly end: number; readonly width: string };
}

/** One of the forecasts in each row of a wide table. */
export interface Series {
  /** The prefix and suffix of its columns. */
  readonly name: string;
  /** Ascending. */
  readonly levels: readonly WideLevel[];
}

/** The forecasts in the rows of a wide table, and what a user should know about columns that are no part of them. */
export interface WideReading {
  readonly series: readonly Series[];
  readonly warnings: readonly string[];
}

/** A forecast before the columns that only the numbers can vouch for have joined it. */
interface Draft {
  readonly set: Pick<ColumnSet, "affix" | "core">;
  readonly levels: readonly WideLevel[];
}

const isInner = (levels: readonly LevelColumn[], p: number): boolean =>
  p > levels[0].p && p < levels[levels.length - 1].p;

/** Finds the forecasts among the columns of a wide table. */
export class WideReader {
  private readonly context: GuessContext;
  private readonly candidates: readonly Candidate[];
  private readonly byCore = new Map<string, ColumnSet[]>();
  /** Whether the option `quantiles` has settled the levels, so that no other column is a reason to stop. */
  private readonly isGiven: boolean;
  private warnings: string[] = [];

  constructor(context: GuessContext, sets: readonly ColumnSet[]) {
    this.context = context;
    this.isGiven = Boolean(context.options.quantiles?.length);
    this.candidates = sets.map((set) => candidateOf(context, set));
    for (const set of sets) {
      if (!this.byCore.has(set.core)) this.byCore.set(set.core, []);
      this.byCore.get(set.core)?.push(set);
    }
  }

  private warning(columns: readonly { column: number }[], ofOne: string, ofSeveral: string): void {
    const { table } = this.context;
    const names = listed(table.namesOf(columns.slice(0, 12).map(({ column }) => column)));
    const mend = `${option("quantiles")} names levels, and ${option("ignore")} leaves columns out`;
    this.warnings.push(`${table.name}: ${names} ${columns.length > 1 ? ofSeveral : ofOne}; ${mend}.`);
  }

  /** Adds the levels among the other members of a stem, if they are new and lie where they should in most rows. */
  private withNumbers(levels: readonly WideLevel[], rest: ColumnSet, isOwn: boolean): readonly WideLevel[] {
    const members = rest.members.filter(({ name }) => name.kind !== "bare" || this.isGiven);
    if (members.every(isWord)) return levels;
    const more = candidateOf(this.context, { ...rest, members }).levels.filter(
      ({ p }, i, all) => p <= 1 && p !== all[i - 1]?.p && !hasLevel(levels, p),
    );
    const fits = (level: LevelColumn): boolean => {
      const { agree, disagree } = this.context.rows.among(levels, level);
      return agree > disagree;
    };
    // From another stem comes only a lone level between the others, as q50 does between pi_lower_80 and pi_upper_80.
    const isWelcome = isOwn || this.isGiven || (more.length === 1 && isInner(levels, more[0].p) && !isQuarter(more[0]));
    return isWelcome && more.every(fits) ? ascending([...levels, ...more]) : levels;
  }

  private withMedian(levels: readonly WideLevel[], median: NamedColumn | undefined): readonly WideLevel[] {
    const { table, rows, options } = this.context;
    if (!median || hasLevel(levels, 0.5)) return levels;
    const level = { column: median.column, p: 0.5 };
    const isOutside = isContradicted(rows.among(levels, level)) && rows.trend(levels) !== "falling";
    if (!isOutside) return ascending([...levels, level]);
    if (this.isGiven || median.name.marker !== "median") return levels;
    if (options.crossing === "sort") return ascending([...levels, level]);
    throw doubtfulColumn(
      table,
      level.column,
      "lies outside the quantiles beside it in every row, so one of them is misread",
    );
  }

  private withBounds(levels: readonly WideLevel[], words: readonly NamedColumn[]): readonly WideLevel[] {
    const { table, rows } = this.context;
    const bounds = ["min", "max"].flatMap((kind, p) => {
      const word = words.find(({ name }) => name.kind === kind);
      return word && !hasLevel(levels, p) ? [{ column: word.column, p, bound: true }] : [];
    });
    // A table that is wholly reversed must stay so, to be refused.
    if (bounds.length === 0 || rows.trend(levels) === "falling") return levels;
    const isMinutes =
      bounds.every(({ p }) => p === 0) && table.names.some((name) => /^(hours?|hr|hh)$/.test(normalName(name)));
    if (isMinutes) return levels;
    const agreements = bounds.map((bound) => rows.encloses(levels, bound));
    if (agreements.every(({ disagree }) => disagree === 0)) return ascending([...levels, ...bounds]);
    if (agreements.every(({ agree }) => agree > 0))
      this.warning(
        bounds,
        "is a label, since some quantiles lie beyond it",
        "are labels, since some quantiles lie beyond them",
      );
    return levels;
  }

  /** Adds to a forecast the other columns of its stem, and of `related` ones. */
  private completed({ set, levels: own }: Draft, related: readonly ColumnSet[]): Series {
    const taken = new Set(own.map(({ column }) => column));
    const rests = related
      .map((other) => ({ ...other, members: other.members.filter(({ column }) => !taken.has(column)) }))
      .sort((a, b) => Number(b.affix === set.affix) - Number(a.affix === set.affix));
    const words = rests.flatMap(({ members }) =>
      members.filter((member) => isWord(member) && this.context.rows.mayBeNumeric(member.column)),
    );
    const levels = rests.reduce((some, rest) => this.withNumbers(some, rest, rest.affix === set.affix), own);
    return { name: set.affix, levels: this.withBounds(this.withMedian(levels, words.find(isMedian)), words) };
  }

  /** Says so if columns that are left as labels look like another forecast, or like a part of the only one. */
  private checkRest(series: readonly Series[]): void {
    const { table, rows } = this.context;
    const taken = new Set(series.flatMap(({ levels }) => levels.map(({ column }) => column)));
    const isLeft = ({ column }: NamedColumn): boolean => !taken.has(column);
    const own = series[0].levels;
    const likeLevels = this.candidates.flatMap(({ set, levels, isMarked }): { column: number }[] => {
      const rest = isMarked ? levels.filter(isLeft) : [];
      if (rest.length > 1 || series.length > 1) return rest.filter((level) => rest.length > 1 || !isQuarter(level));
      const median = set.members.find((member) => member.name.marker === "median" && isLeft(member));
      const lone = rest[0] ?? (median && { ...median, p: 0.5 });
      if (!lone || lone.p > 1 || isQuarter(lone) || hasLevel(own, lone.p) || !isConfirmed(rows.among(own, lone)))
        return [];
      if (isInner(own, lone.p))
        throw doubtfulColumn(table, lone.column, `may be a label, or the level ${lone.p} of the same forecast`);
      return [lone];
    });
    // So does one end of another model's interval.
    const members = this.candidates.flatMap(({ set }) => set.members.filter(isIntervalEnd));
    const widths = new Set(members.filter((member) => !isLeft(member)).map(({ name }) => name.digits));
    const lacking = this.candidates.filter(({ levels }) => levels.length === 0).flatMap(({ set }) => set.members);
    for (const end of lacking)
      if (isIntervalEnd(end) && isLeft(end) && widths.has(end.name.digits)) likeLevels.push(end);
    if (likeLevels.length > 0)
      this.warning(likeLevels, "looks like a quantile but is a label", "look like quantiles but are labels");
  }

  private finish(drafts: readonly Draft[]): WideReading {
    this.warnings = [];
    const texts = new Set(drafts.map(({ set }) => set.affix));
    const series = drafts.map((draft) => {
      const { affix, core } = draft.set;
      // Stems that differ only in words such as "ci" belong together, and plain names belong to the only forecast.
      const related = [core, ...(drafts.length === 1 && core !== "" ? [""] : [])].flatMap(
        (key) => this.byCore.get(key) ?? [],
      );
      return this.completed(
        draft,
        related.filter((set) => set.affix === affix || !texts.has(set.affix)),
      );
    });
    if (!this.isGiven) this.checkRest(series);
    return { series, warnings: this.warnings };
  }

  /** The forecasts that have at least two levels in the names of their columns, if there are any. */
  read(): WideReading | undefined {
    const chosen = chooseCandidates(this.context, this.candidates);
    for (const candidate of chosen) checkLevels(this.context, candidate);
    return chosen.length > 0 ? this.finish(chosen) : undefined;
  }

  /** The forecast whose columns the option `quantiles` names. Other columns join it where their numbers agree. */
  readGiven(pairs: readonly string[]): WideReading {
    const { table, options } = this.context;
    const levels = givenLevels(pairs, options.exceedance).map(([name, p]) => ({
      column: table.require(name, "quantiles"),
      p,
    }));
    const columns = new Set(levels.map(({ column }) => column));
    if (columns.size < levels.length)
      throw new UsageError(`${option("quantiles")} names a column of ${table.name} twice.`);
    const sets = this.candidates
      .map(({ set }) => set)
      .filter(({ members }) => members.some(({ column }) => columns.has(column)));
    const core = sets.every((set) => set.core === sets[0].core) ? (sets[0]?.core ?? "") : "";
    return this.finish([{ set: { affix: core, core }, levels: ascending(levels) }]);
  }

  /** A forecast of one plain level, or those of a minimum, a median and a maximum. Throws what speaks against the names. */
  readMeagre(): WideReading | undefined {
    const { candidates, context } = this;
    const doubtful = candidates.find(({ ambiguity, isMarked, set }) => ambiguity && (isMarked || set.affix === ""));
    if (doubtful?.ambiguity) throw doubtful.ambiguity.toDataError(context.table.name);
    const lone = candidates.find(({ set, levels }) => set.affix === "" && levels.length > 0);
    if (lone) {
      checkLevels(context, lone);
      return this.finish([lone]);
    }
    const drafts = candidates.flatMap(({ set }) => {
      const median = set.members.find(isMedian);
      return median && set.members.filter(isWord).length > 2
        ? [{ set, levels: [{ column: median.column, p: 0.5 }] }]
        : [];
    });
    const reading = drafts.length > 0 ? this.finish(drafts) : undefined;
    return reading?.series.every(({ levels }) => levels.length > 2) ? reading : undefined;
  }
}
