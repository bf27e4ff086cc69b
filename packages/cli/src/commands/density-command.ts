import { type Command, Option } from "commander";
import type { Messages } from "../node/messages";
import { addCommand, examples } from "./help";
import { list, tableOptions } from "./options";

const NOTES = `Life tables and Kaplan-Meier tables need no flag. A curve is linear between
its points. Past the end of one that stops short of 1, cells are empty.

${examples("printf 'x,pdf\\n0,0\\n1,2\\n' | q density - --probs 0.5", "printf 'day,cdf\\n0,0\\n7,0.8\\n21,1\\n' | q density - --at 14", "printf 'time,surv\\n1,0.9\\n4,0.5\\n9,0.4\\n' | q density - --step --probs 0.5")}`;

/** Adds the flags of `density`. */
function densityOptions(command: Command): Command {
  return command
    .optionsGroup("The table:")
    .option("--x <COL>", "the support (default: rt, x, time or age)")
    .option("--pdf <COL>", "the density (default: dens, pdf or density)")
    .option("--cdf <COL>", "or the cumulative probability (default: cdf)")
    .option("--survival <COL>", "or 1 - cdf (default: surv, survival or lx)")
    .option("--hazard <COL>", "or the chance to end by the next x (default: qx)")
    .option("--out-of <N>", "that column is out of N, as 100, or of its max")
    .option("--step", "each value holds until the next row")
    .option("--no-step", "linear between rows, even if it looks like steps")
    .option("--by <COL,...>", "the groups (default: the other labels; '' for none)", list)
    .option("--agg-over <COL,...>", "average the groups over these columns", list)
    .option("--scaled", "take densities as they are, without scaling to 1")
    .addOption(new Option("--method <NAME>", "default exact; grid gives grid points, as R").choices(["exact", "grid"]));
}

/** Adds `q density`. */
export function addDensityCommand(program: Command, messages: Messages): void {
  tableOptions(
    densityOptions(
      addCommand(
        program,
        "density",
        "<file>",
        "quantiles of tabulated densities, cdfs or survival curves, by group",
        NOTES,
      ),
    ),
    "0.1:0.9:0.2",
  ).action(async (file, flags) => (await import("./density")).density(file, flags, messages));
}
