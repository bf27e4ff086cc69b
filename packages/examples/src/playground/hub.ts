// Several files, or a folder: their ensemble and their leaderboard.
import {
  type HubOptions,
  type PoolForecastsOptions,
  poolForecasts,
  type ScoreForecastsOptions,
  type ScoreRow,
  scoreForecasts,
} from "@q/hub";
import { NONE, orNone } from "./choose";
import { literal } from "./code";
import type { Picked } from "./dropped";
import type { Form } from "./form";
import type { Leaderboard } from "./leaderboard";
import { isTable, observationsMenu } from "./observations";
import type { Question } from "./question";
import { chosenWithFan, type Findings, type Reading } from "./read";
import { inPageTerms, readerOptions } from "./reader-options";
import { remembered } from "./source";
import { parameterItems } from "./tails";

/** The page holds every ensemble and works in one thread, so more than this many bytes are the command's job. */
const MOST_BYTES = 100e6;

/** The scores with the options that gave them, or why there are none. */
async function scoresOf(
  sources: readonly Picked[],
  shared: HubOptions,
  form: Form,
  found: Findings,
): Promise<{ rows: ScoreRow[]; options: ScoreForecastsOptions } | string> {
  found.offer("baseline", orNone([], undefined));
  if (shared.truth === undefined && shared.observed === undefined)
    return "It needs observations: choose their table under “Observations”, drop a hub with its target-data, or name their column under “How to read the table”.";
  try {
    // The first scoring finds the models, one of which may be the baseline.
    const plain = await remembered(scoreForecasts, sources, shared, found.warn);
    const models = plain.map(({ model_id }) => model_id);
    const likely = form.baseline === NONE ? undefined : models.find((model) => /baseline/i.test(model));
    const baseline = models.includes(form.baseline) ? form.baseline : likely;
    found.offer("baseline", orNone(models, baseline));
    const options = { ...shared, baseline };
    return {
      rows: baseline ? await remembered(scoreForecasts, sources, options, found.warn, "with a baseline") : plain,
      options,
    };
  } catch (error) {
    return inPageTerms((error as Error).message);
  }
}

/** A module for Node that prints the same, from the folder that the files were dropped from. */
function hubProgram(sources: readonly Picked[], pool: string, scores: ScoreForecastsOptions | undefined): string {
  return [
    'import { readFileSync } from "node:fs";',
    `import { poolForecasts${scores ? ", scoreForecasts" : ""} } from "@q/hub";`,
    "",
    `const paths = ${literal(sources.map(({ path }) => path))};`,
    "const sources = paths.map((path) => ({ path, data: readFileSync(path) }));",
    "const onError = (error) => console.warn(error.message);",
    pool,
    ...(scores ? [`console.table(await scoreForecasts(sources, { ...${literal(scores)}, onError }));`] : []),
    "",
  ].join("\n");
}

/** The chosen ensemble of many files, with the leaderboard of their models. */
export async function readHub(
  sources: readonly Picked[],
  form: Form,
  { levels, min, max }: Question,
  found: Findings,
): Promise<Reading & { leaderboard: Leaderboard }> {
  if (sources.length === 0) throw new Error("The folder is empty.");
  const bytes = sources.filter(isTable).reduce((sum, { data }) => sum + data.size, 0);
  if (bytes > MOST_BYTES)
    throw new Error(
      `The tables have ${Math.ceil(bytes / 1e6)} MB, and this page takes ${MOST_BYTES / 1e6}. Drop fewer, or use q pool and q score.`,
    );
  const menu = await observationsMenu(sources, form.truth);
  found.offer("truth", menu);
  const parameters = parameterItems(form.parameters);
  const shared: HubOptions = {
    ...readerOptions(form),
    truth: menu.chosen === NONE || form.options.observed?.trim() ? undefined : menu.chosen,
    method: form.method as HubOptions["method"],
    tails: parameters.length > 0 ? `${form.tails}:${parameters}` : form.tails,
    min: min > -Infinity ? min : undefined,
    max: max < Infinity ? max : undefined,
  };
  const scores = await scoresOf(sources, shared, form, found);
  const isScored = typeof scores !== "string";
  // Observations that cannot be used must not keep the ensemble from being shown.
  const [used, truth] = isScored ? [sources, shared.truth] : [withoutFile(sources, shared.truth), undefined];
  const options: PoolForecastsOptions = {
    ...shared,
    truth,
    ensemble: form.ensemble as PoolForecastsOptions["ensemble"],
  };
  const pools = await remembered(poolForecasts, used, options, found.warn);
  const { item, fan } = chosenWithFan(pools, form, found);
  const pool = [
    `const pools = await poolForecasts(sources, { ...${literal(options)}, onError });`,
    `console.log(pools[${pools.indexOf(item)}].distribution.quantile(${literal(levels)}));`,
  ].join("\n");
  return {
    item,
    fan,
    title: "Ensemble",
    recipe: hubProgram(used, pool, isScored ? scores.options : undefined),
    leaderboard: isScored ? { rows: scores.rows, baseline: scores.options.baseline } : scores,
  };
}

const withoutFile = (sources: readonly Picked[], path: unknown): Picked[] =>
  sources.filter((source) => source.path !== path);
