import { givenSeries } from "../given-shape";
import type { Guess, GuessContext } from "./context";
import { type Candidate, candidatesOf, checkLevels, chooseCandidates, isMedian, isWord } from "./wide-candidates";
import { completeSeries } from "./wide-series";

/** Finds the forecasts that have at least two levels in the names of their columns, if there are any. */
export function guessWide(context: GuessContext, candidates: readonly Candidate[]): Guess | undefined {
  const chosen = chooseCandidates(context, candidates);
  for (const candidate of chosen) checkLevels(context, candidate);
  return chosen.length > 0 ? completeSeries(context, candidates, chosen) : undefined;
}

/** Finds the forecast whose columns the option `quantiles` names. Other columns join it if their numbers fit. */
export function guessWideFromGivenLevels(context: GuessContext): Guess {
  const [{ levels }] = givenSeries(context.table, context.given.levels);
  const columns = new Set(levels.map(({ column }) => column));
  const sets = context.sets.filter(({ members }) => members.some(({ column }) => columns.has(column)));
  const core = sets.every((set) => set.core === sets[0].core) ? (sets[0]?.core ?? "") : "";
  return completeSeries(context, candidatesOf(context), [{ set: { affix: core, core }, levels }]);
}

/**
 * The last resort: finds a forecast with a single level and no affix, or forecasts that have only a minimum, a median
 * and a maximum. If some names looked like levels but were ambiguous, it throws that error instead.
 */
export function guessWideWithFewLevels(context: GuessContext, candidates: readonly Candidate[]): Guess | undefined {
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
  const guess = drafts.length > 0 ? completeSeries(context, candidates, drafts) : undefined;
  return guess?.shape.series.every(({ levels }) => levels.length > 2) ? guess : undefined;
}
