import { QError } from "@q/base";
import { UsageError } from "@q/base/internal";
import { CommanderError } from "commander";
import { createProgram } from "./commands/program";
import { Messages } from "./node/messages";
import { ClosedPipe } from "./node/sink";

/** An expression such as "-2*poisson(2)" is no flag. A leading space says so, and means nothing to its parser. */
function protectExpression(args: readonly string[]): string[] {
  if (args[0] !== "dist" && args[0] !== "cdf") return [...args];
  return args.map((arg, i) =>
    /^-[^-].*[(*/^]/.test(arg) && !/^-o[^(]*$/.test(arg) && !/^(-o|--output|--plot)$/.test(args[i - 1])
      ? ` ${arg}`
      : arg,
  );
}

/** Runs the command with these arguments, and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  const messages = new Messages();
  try {
    await createProgram(messages).parseAsync(protectExpression(args), { from: "user" });
    return messages.faults > 0 ? 1 : 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof ClosedPipe) return messages.faults > 0 ? 1 : 0;
    messages.sayFaults();
    const expected = error instanceof QError;
    const detail = error instanceof UsageError ? error.detail.map((line) => `  ${line}`) : [];
    messages.say(`error: ${expected ? "" : "q could not finish: "}${(error as Error).message}`, ...detail);
    return error instanceof UsageError ? 2 : 1;
  } finally {
    messages.sayFaults();
  }
}
