import { printable } from "@q/base/internal";
import { Command } from "commander";
import { version } from "../../package.json";
import type { Messages } from "../node/messages";
import { writeIfOpen } from "../node/write-all";
import { addDensityCommand } from "./density-command";
import { addForecastCommands } from "./forecast-commands";
import { addCommand, NOTES } from "./help";
import { addHistogramCommand } from "./histogram-command";
import { sharedOptions, tableOptions } from "./options";
import { addSampleCommands } from "./sample-commands";

/** The command line. Each command's code is loaded only when it runs. */
export function createProgram(messages: Messages): Command {
  const program = new Command("q")
    .description("Quantiles from a distribution in whatever form you hold it.")
    .version(version)
    .exitOverride()
    .configureHelp({
      optionDescription: ({ description, argChoices }) =>
        argChoices ? `${description} (${argChoices.join("|")})` : description,
    })
    .configureOutput({
      writeOut: (text) => writeIfOpen(1, text),
      writeErr: (text) => writeIfOpen(2, text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .addHelpText("after", `\n${NOTES.q}`);

  addForecastCommands(program, messages);
  addDensityCommand(program, messages);
  addHistogramCommand(program, messages);
  addSampleCommands(program, messages);

  const dist = addCommand(
    program,
    "dist",
    "<expression>",
    "quantiles of a family, a mixture or a transform",
    NOTES.dist,
  )
    .optionsGroup("Parameters:")
    .option("--data <FILE>", "one result per row, whose columns the expression names");
  tableOptions(dist, "1% to 99%").action(async (expression, flags) =>
    flags.data === undefined
      ? (await import("./expression")).dist(expression, flags, messages)
      : (await import("./parameters")).distByRow(expression, flags.data, flags, messages),
  );

  sharedOptions(
    addCommand(program, "cdf", "<expression>", "quantiles of a cdf given as a formula", NOTES.cdf),
    "1% to 99%",
    false,
  ).action(async (expression, flags) => (await import("./expression")).cdf(expression, flags, messages));
  return program;
}
