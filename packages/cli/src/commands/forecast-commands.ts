import { type Command, InvalidArgumentError, Option } from "commander";
import type { Messages } from "../node/messages";
import { addCommand, examples, WIDE } from "./help";
import { list, outputOptions, readOptions, sharedOptions } from "./options";

const TAILS = `Tail models, and their parameters (each a number or a column):
  normal, lognormal, cauchy, pareto        fitted to the two outermost quantiles
  edge                                     a point mass on the outermost one
  extrapolate                              L, U: the bounds (0 and 1)
  extrapolate_dtail1, extrapolate_dtail2   L < 0 < U: from the median, the ends
  exponential                              thicknessPL, thicknessPR, L, U
  dyn_exponential                          nTailPoints; for values in [0, 1]
  gpd                                      scaleL, shapeL, scaleR, shapeR`;

const FORECAST_NOTES = `Wide tables have columns like q10, q2.5, 0.01, 10%, p90, median or lo-80. Long ones
have output_type, output_type_id and value; type, quantile and value; or p and q.
Other columns are labels; see --explain. A path is a file, a folder or a hub.

${TAILS}

${examples(`${WIDE} | q forecast - --probs 1%,99% --min 0`, `${WIDE} | q forecast - --at 30 --tails extrapolate:L=0,U=60`)}`;

const TWO_MODELS = "printf 'model,q10,q50,q90\\nA,12,20,35\\nB,18,30,41\\n'";

const POOL_NOTES = `A model is a file, a hub's folder, or a value of the column model_id or model.
Forecasts are matched on the other columns. See also q forecast --help.

${examples(`${TWO_MODELS} | q pool - --hub`, `${TWO_MODELS} | q pool - --ensemble mean`)}`;

const SCORE_NOTES = `The truth joins on the columns that it shares with the forecasts, where date stands
for target_end_date. Its value is oracle_value, observation, observed or value. A
hub's own is taken from target-data. Lower scores are better.

${examples("printf 'model,y,q25,q50,q75\\nA,22,12,20,35\\nB,22,18,30,41\\n' | q score - --observed y --baseline B")}`;

const choice = (flags: string, description: string, choices: string): Option =>
  new Option(flags, description).choices(choices.split(" "));

function positive(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError("Give a number above 0, such as 100.");
}

/** Adds the flags that say how a table holds forecasts, and how they become distributions. */
function forecastOptions(command: Command): Command {
  return command
    .optionsGroup("Forecasts:")
    .option("--level <COL>", "the levels of a long table, or intervals' widths")
    .option("--value <COL>", "and its values")
    .option("--series <COL,...>", "or several columns of them, each a forecast", list)
    .option("--quantiles <COL=LEVEL,...>", "columns' levels; LEVEL@NAME for several forecasts", list)
    .option("--out-of <N>", "levels are out of N: 100 for percents", positive)
    .addOption(choice("--intervals <HOW>", "--level holds intervals", "width alpha"))
    .option("--type-column <COL>", "the column that says what each row holds")
    .option("--exceedance", "the file's levels are P(X > x)")
    .option("--model <COL>", "the column that names the model, or ''")
    .option("--keys <COL,...>", "the labels that identify a forecast", list)
    .addOption(choice("--output-type <TYPE>", "default quantile", "quantile sample cdf"))
    .addOption(choice("--method <NAME>", "the interpolation; default monoH.FC", "monoH.FC spline hyman linear probit"))
    .option("--tails <MODEL>", "MODEL or MODEL:name=value,... (default: normal)")
    .option("--left-tail <MODEL>", "another model for the lower tail")
    .option("--right-tail <MODEL>", "another model for the upper tail")
    .addOption(choice("--crossing <WHAT>", "for falling quantiles; default sort", "sort error"))
    .option("--threads <N>", "threads for large inputs (default: one per core)");
}

/** Adds the flags that bring observations. `use` says what becomes of those in a file, and `own` of those in a column. */
function truthOptions(command: Command, use: string, own: string): Command {
  return command
    .optionsGroup("Observations:")
    .option("--observed <COL>", own)
    .option("--truth <FILE>", use)
    .option("--join <A=B,...>", "pair further columns of forecasts and truth", list)
    .option("--as-of <DATE>", "take the observations as they were known then");
}

/** Adds what `forecast` and `pool` share beyond that. */
function answerOptions(command: Command, levels: string): Command {
  truthOptions(command, "observations to draw in a fan chart", "give the PIT value of this column's observation");
  return readOptions(
    sharedOptions(command, levels, true).option("--hub", "write output_type, output_type_id and value"),
  );
}

/** Adds the commands that read forecasts. */
export function addForecastCommands(program: Command, messages: Messages): void {
  const command = (name: string, argument: string, description: string, notes: string): Command =>
    forecastOptions(addCommand(program, name, argument, description, notes));

  const forecast = command(
    "forecast",
    "<paths...>",
    "quantile forecasts to other quantiles, probabilities, PIT values or samples",
    FORECAST_NOTES,
  );
  answerOptions(forecast, "the file's").action(async (paths, flags) =>
    (await import("./forecast")).forecast(paths, flags, messages),
  );

  const pool = command(
    "pool",
    "<paths...>",
    "the exact linear pool of several models' forecasts, or their mean or median",
    POOL_NOTES,
  ).option("--weights <FILE>", "columns model_id and weight (default: equal)");
  pool
    .option("--only-weighted", "leave out the models that --weights does not list")
    .addOption(
      choice(
        "--ensemble <KIND>",
        "mix distributions (linear, the default), or combine quantiles",
        "linear mean median",
      ),
    );
  answerOptions(pool, "the files'").action(async (paths, flags) =>
    (await import("./pool")).pool(paths, flags, messages),
  );

  const score = command(
    "score",
    "<paths...>",
    "which forecasts were better: WIS, coverage, CRPS and relative skill",
    SCORE_NOTES,
  );
  truthOptions(score, "the observations (default: a hub's own)", "or the column that holds them")
    .optionsGroup("Scores:")
    .option("--by <COL,...>", "one summary per group", list)
    .option("--baseline <MODEL>", "add the relative skill, scaled by this model's")
    .option("--each", "one row per forecast")
    .option("--crps", "add the CRPS of each forecast's distribution")
    .option("--log-offset <K>", "score log(x + K)")
    .option("--min <X>", "move the forecasts' mass below X onto X")
    .option("--max <X>", "move the forecasts' mass above X onto X");
  readOptions(outputOptions(score, "draw the ranking and the coverage")).action(async (paths, flags) =>
    (await import("./score")).score(paths, flags, messages),
  );
}
