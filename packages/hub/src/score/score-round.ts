import { DataError, type Occurrences } from "@q/base/internal";
import { BundleWriter } from "@q/table/internal";
import type { Pass } from "../input/by-rounds";
import { gather, type Target } from "../matching/gather";
import { inTasks } from "../matching/in-tasks";
import { type Member, observedOf, placeOfMember, reportProblems } from "../matching/members";
import type { AlignedFile } from "../matching/targets";
import { LEFT_OUT } from "../messages";
import type { TaskRunner } from "../tasks";
import type { Truth } from "../truth/truth";
import type { ForecastScorer } from "./forecast-scorer";
import type { ScoreSettings } from "./settings";

/** The forecasts that could not be paired with one observation of their own. */
export interface Unpaired {
  /** Those for which the observations have no row, and the error if that holds for all. */
  readonly unmatched: Occurrences;
  noMatchError?: DataError;
  /** Those whose observation is missing. */
  readonly missing: Occurrences;
  /** Those with the labels of an earlier one, which are scored too. */
  readonly repeats: Occurrences;
}

/** All that the scoring of a round works with. */
export interface ScoreContext {
  readonly settings: ScoreSettings;
  readonly pass: Pass;
  readonly runner: TaskRunner;
  /** Without it, each forecast has its observation beside it. */
  readonly truth: Truth | undefined;
  readonly scorer: ForecastScorer;
  readonly unpaired: Unpaired;
  /** Takes the scores of each forecast, target by target. The next call may overwrite them. */
  record(member: Member, target: number, observed: number, scores: Float64Array): void;
}

/** Forecasts go to a worker for their CRPS in tasks of about this many: some tens of milliseconds of work. */
const TASK_FORECASTS = 500;

/** Calls `use` for each forecast of some targets that has an observation, and counts the others. */
function forEachObserved(
  targets: readonly Target[],
  { settings, truth, unpaired }: ScoreContext,
  use: (member: Member, target: number, observed: number) => void,
): void {
  for (const target of targets) {
    const [first] = target.members;
    const fromTruth = truth?.of(first);
    if (truth && fromTruth === undefined) {
      unpaired.noMatchError ??= truth.noMatchError(first);
      unpaired.unmatched.add(() => placeOfMember(first), target.members.length);
      continue;
    }
    for (const member of target.members) {
      const own = fromTruth ?? observedOf(member);
      // Models that are compared share their observations.
      const observed = Number.isNaN(own) && settings.baseline !== undefined ? target.observed : own;
      if (Number.isNaN(observed)) unpaired.missing.add(() => placeOfMember(member));
      else use(member, target.id, observed);
    }
  }
}

/** Scores some targets. If their CRPS is wanted, that is a task, and they are recorded by the function that waits for it. */
function startScoring(targets: readonly Target[], context: ScoreContext): () => Promise<void> {
  const { settings, runner, scorer, record } = context;
  const { report } = context.pass;
  const writer = new BundleWriter(0);
  const [members, scaledObserved, waiting]: [Member[], number[], ((crps: number) => void)[]] = [[], [], []];
  forEachObserved(targets, context, (member, target, observed) => {
    try {
      if (!Number.isFinite(observed)) throw new DataError(`${placeOfMember(member)}: the observation is ${observed}.`);
      const y = scorer.scaled(observed, "the observation", member);
      const entry = scorer.scaledNumbers(member, report);
      if (!entry) return;
      const scores = scorer.score(entry, y, member);
      if (!settings.crps) return record(member, target, observed, scores);
      const kept = [...scores];
      writer.copy(...entry);
      members.push(member);
      scaledObserved.push(y);
      waiting.push((crps) => record(member, target, observed, Float64Array.of(...kept, crps)));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      report.fail(error.message + LEFT_OUT);
    }
  });
  if (members.length === 0) return async () => {};
  const [bundle, bounds] = [writer.finish(), scorer.scaledBounds];
  const computing = runner.run({ kind: "crps", bundle, observed: scaledObserved, settings, bounds });
  return async () => {
    const { scores, problems } = await computing;
    reportProblems(problems, members, scorer.builder, report);
    const faulty = new Set(problems.flatMap(([i, kind]) => (kind === "fault" ? [i] : [])));
    scores.forEach((crps, i) => void (faulty.has(i) || waiting[i](crps)));
  };
}

/** Scores the files of one round. */
export function scoreRound(files: readonly AlignedFile[], context: ScoreContext): Promise<void> {
  const { settings, pass, truth, unpaired } = context;
  // Rows that carry their own observation are forecasts of their own, unless models are to be paired on them.
  const repeats = truth || settings.baseline !== undefined ? undefined : unpaired.repeats;
  const targets = gather(files, { observed: !truth, byName: true, repeats }, pass.report);
  return inTasks(targets, TASK_FORECASTS, (some) => startScoring(some, context), pass.progress);
}
