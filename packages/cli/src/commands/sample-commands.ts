import { type Command, Option } from "commander";
import type { Messages } from "../node/messages";
import { addCommand, examples } from "./help";
import { list, tableOptions } from "./options";

const KDE_NOTES = examples(
  "printf '0\\n10\\n' | q kde - --bw 1 --probs 0.9",
  "printf 'wait\\n0.2\\n1.1\\n3\\n' | q kde - --bounds 0,Inf",
);

const WEIGHTED_NOTES = `Which --type matches which tool (without weights, each is R's quantile type):
  1  the inverted cdf: R survey's default, NumPy's inverted_cdf with weights
  2  the same, averaged at a step: Stata, and SAS by default
  3  the nearest even rank: SAS PCTLDEF=2
  4  R npreg's wtd.quantile; the default
  5  MATLAB, and NumPy's hazen
  6  SPSS, Minitab, and Excel's PERCENTILE.EXC
  7  R, NumPy, pandas, d3, and Excel's PERCENTILE; with --frequency, Hmisc
  8  median-unbiased, as Hyndman and Fan advise
  9  unbiased for normal data
The sd and the variance are the sample's own: they divide by n, not by n - 1.

${examples("printf 'income,n\\n10,1\\n20,1\\n30,2\\n' | q weighted - --weight n --type 1", "printf '3\\n1\\n4\\n1\\n5\\n' | q weighted - --type 7 --probs 0.5", "seq 40 | q weighted - --ci 0.95 --probs 0.5")}`;

/** Adds what `weighted` and `kde` share. */
function sampleOptions(command: Command): Command {
  return command
    .optionsGroup("The sample:")
    .option("--value <COL>", "the values (default: the only numeric column)")
    .option("--weight <COL>", "their weights")
    .option("--by <COL,...>", "one result per group", list);
}

/** Adds the flags that describe how a survey was drawn. */
function surveyOptions(command: Command): Command {
  return command
    .optionsGroup("Intervals for a survey:")
    .option("--ci <LEVEL>", "add lower, upper and se to quantiles of type 1")
    .option("--strata <COL>", "the strata")
    .option("--cluster <COL>", "the clusters within them (default: each row)")
    .option("--population <COL>", "how many clusters the stratum has in all")
    .addOption(
      new Option("--lonely <RULE>", "for a stratum with one cluster").choices(["certainty", "adjust", "average"]),
    )
    .option("--replicates <PREFIX*>", "or columns of replicate weights", list)
    .option("--replicate-scale <K>", "and the factor of their squares, such as 4/80")
    .option("--replicate-factors", "the replicates multiply the weight")
    .option("--df <N>", "the degrees of freedom, or Inf (default: as in R)");
}

/** Adds `q kde` and `q weighted`. */
export function addSampleCommands(program: Command, messages: Messages): void {
  const kde = sampleOptions(
    addCommand(program, "kde", "<file>", "quantiles of the kernel density of a sample", KDE_NOTES),
  )
    .option("--bw <BW>", "the bandwidth: a number, nrd0 (the default), nrd, SJ or weighted")
    .option("--adjust <K>", "multiply the bandwidth by K")
    .option("--bounds <LO,HI>", "reflect the kernels at these edges, such as 0,Inf");
  tableOptions(kde, "1% to 99%").action(async (file, flags) => (await import("./sample")).kde(file, flags, messages));

  const weighted = sampleOptions(
    addCommand(
      program,
      "weighted",
      "<file>",
      "quantiles of a sample, with or without weights, by group",
      WEIGHTED_NOTES,
    ),
  )
    .option("--type <N>", "the definition, 1 to 9 (default: 4)")
    .option("--frequency", "weights count repeats of a value");
  tableOptions(surveyOptions(weighted), "0:1:0.25").action(async (file, flags) =>
    (await import("./sample")).weighted(file, flags, messages),
  );
}
