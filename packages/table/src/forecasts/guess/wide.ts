import { option, UsageError } from "@q/base/internal";
import type { WideColumns } from "../layout";
import { givenLevels } from "../levels/given-levels";
import type { GuessContext } from "./context";
import { ascending } from "./sorted-levels";
import { type Candidate, candidatesOf, checkLevels, chooseCandidates, isMedian, isWord } from "./wide-candidates";
import { completeSeries } from "./wide-series";

/** Finds the forecasts that have at least two levels in the names of their columns, if there are any. */
export function guessWide(context: GuessContext, candidates: readonly Candidate[]): WideColumns | undefined {
  const chosen = chooseCandidates(context, candidates);
  for (const candidate of chosen) checkLevels(context, candidate);
  return chosen.length > 0 ? completeSeries(context, candidates, chosen) : undefined;
}

/** Finds the forecast whose columns the option `quantiles` names. Other columns join it if their numbers fit. */
export function guessWideFromGivenLevels(context: GuessContext): WideColumns {
  const { table, options } = context;
  const candidates = candidatesOf(context);
  const levels = givenLevels(options.quantiles ?? [], options.exceedance).map(([name, p]) => ({
    column: table.require(name, "quantiles"),
    p,
  }));
  const columns = new Set(levels.map(({ column }) => column));
  if (columns.size < levels.length)
    throw new UsageError(`${option("quantiles")} names a column of ${table.name} twice.`);
  const sets = context.sets.filter(({ members }) => members.some(({ column }) => columns.has(column)));
  const core = sets.every((set) => set.core === sets[0].core) ? (sets[0]?.core ?? "") : "";
  return completeSeries(context, candidates, [{ set: { affix: core, core }, levels: ascending(levels) }]);
}

/**
 * The last resort: finds a forecast with a single level and no affix, or forecasts that have only a minimum, a median
 * and a maximum. If some names looked like levels but were ambiguous, it throws that error instead.
 */
export function guessWideWithFewLevels(
  context: GuessContext,
  candidates: readonly Candidate[],
): WideColumns | undefined {
  const ambiguous = candidates.find(({ ambiguity, isMarked, set }) => ambiguity && (isMarked || set.affix === ""));
  if (ambiguous?.ambiguity) throw ambiguous.ambiguity.toDataError(context.table.name);
  const plain = candidates.find(({ set, levels }) => set.affix === "" && levels.length > 0);
  if (plain) {
    checkLevels(context, plain);
    return completeSeries(context, candidates, [plain]);
  }
  const drafts = candidates.flatMap(({ set }) => {
    const median = set.members.find(isMedian);
    return median && set.members.filter(isWord).length > 2
      ? [{ set, levels: [{ column: median.column, p: 0.5 }] }]
      : [];
  });
  const columns = drafts.length > 0 ? completeSeries(context, candidates, drafts) : undefined;
  return columns?.series.every(({ levels }) => levels.length > 2) ? columns : undefined;
}
