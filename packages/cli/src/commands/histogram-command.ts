import { type Command, Option } from "commander";
import type { Messages } from "../node/messages";
import { addCommand, examples } from "./help";
import { list, tableOptions } from "./options";

const NOTES = `Bins are two columns of edges; labels like [0,2), 10-19, <5, 85+ or $25,000 to
$49,999, in a column or as the header; or cumulative buckets in a column le.
Values are even within a bin. Tail models are those of q forecast --help;
edge puts the count of an open bin on its edge, as Prometheus does.

${examples("printf 'age,n\\n0-17,22\\n18-64,61\\n65+,17\\n' | q histogram - --probs 0.5", "printf 'le,count\\n0.1,50\\n0.5,96\\n+Inf,100\\n' | q histogram - --probs 95%")}`;

/** Adds the flags of `histogram`. */
function histogramOptions(command: Command): Command {
  return command
    .optionsGroup("The bins, if they are not recognised:")
    .option("--bin <COL>", "their labels")
    .option("--lower <COL>", "or their lower edges")
    .option("--upper <COL>", "their upper edges, or both")
    .option("--mid <COL>", "or their middles")
    .option("--edges <X,...>", "or the edges that the file lacks, also 0:100:10")
    .option("--count <COL,...>", "their counts; each column a histogram, or a bin", list)
    .option("--density <COL,...>", "or their densities; '' for none", list)
    .option("--cumulative", "each count includes those below")
    .option("--per-bin", "or does not")
    .option("--monotone", "lift a cumulative count that falls")
    .addOption(new Option("--bands <HOW>", "10-19 ends at 20, or at 19").choices(["whole", "exact"]))
    .addOption(new Option("--kilo <N>", "the K of [4K, 8K)").choices(["1000", "1024"]))
    .optionsGroup("Groups:")
    .option("--by <COL,...>", "what groups (default: every other column)", list)
    .option("--agg-over <COL,...>", "add the counts over these columns", list)
    .optionsGroup("Open bins:")
    .option("--bounds <LO,HI>", "close them at these edges, such as 0,Inf")
    .option("--tails <MODEL>", "their shape (default: pareto on top, else normal)")
    .option("--left-tail <MODEL>", "that of the lowest")
    .option("--right-tail <MODEL>", "that of the highest");
}

/** Adds `q histogram`. */
export function addHistogramCommand(program: Command, messages: Messages): void {
  tableOptions(
    histogramOptions(
      addCommand(program, "histogram", "<file>", "quantiles of counts in bins, bands or buckets, by group", NOTES),
    ),
    "1% to 99%",
  ).action(async (file, flags) => (await import("./histogram")).histogram(file, flags, messages));
}
