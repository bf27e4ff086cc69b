import { type Command, Option } from "commander";

/** Names set off by commas, and quoted as in CSV where they need it. A flag given twice adds up, and '' is no name. */
export function list(text: string, earlier: string[] = []): string[] {
  const items = text === "" ? [] : `,${text}`.matchAll(/,(?:"((?:[^"]|"")*)"(?=,|$)|([^,]*))/g);
  return [...earlier, ...Array.from(items, ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim())];
}

/** Values of a flag that may be repeated, each kept whole. */
export const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** Lists that are read later. A flag given twice adds up. */
export const joined = (text: string, earlier?: string): string => (earlier === undefined ? text : `${earlier},${text}`);

/** Adds the flags that say where a result goes and how it looks. `plot` says what `--plot` draws. */
export function outputOptions(command: Command, plot: string): Command {
  return command
    .optionsGroup("Output:")
    .addOption(
      new Option("--format <FORMAT>", "default: by -o, else table on a terminal, else csv").choices([
        "table",
        "csv",
        "tsv",
        "json",
        "jsonl",
      ]),
    )
    .option("-o, --output <FILE>", "write a file, also .parquet, .xlsx or .gz")
    .option("--digits <N>", "significant digits (default: all; 6 in a table)")
    .option("--plot <FILE.svg>", plot);
}

/** Adds what every command that answers for distributions takes. `levels` says what `--probs` defaults to. */
export function sharedOptions(command: Command, levels: string, grouped: boolean): Command {
  command
    .optionsGroup("What to compute:")
    .option("--probs <P,...>", `quantiles at 0.05, 5% or 0.1:0.9:0.1 (default: ${levels})`, joined)
    .option("--at <X,...>", "probabilities at these values", joined)
    .option("--sample <N>", "N random draws")
    .option("--seed <S>", "make the draws repeatable")
    .option("--stats <NAME,...>", "mean, sd, variance; es0.99, les0.05 (shortfalls)", joined)
    .option("--hdi <P,...>", "the shortest intervals that hold P", joined)
    .option("--hdr <P,...>", "the densest regions, of one interval or more", joined)
    .option("--upper-tail", "probabilities are P(X > x)")
    .option("--log-p", "probabilities are natural logarithms")
    .option("--min <X>", "move the mass below X onto X")
    .option("--max <X>", "move the mass above X onto X");
  outputOptions(command, "draw the cdf and the density").option("--wide", "one column per level");
  return grouped ? command.option("--along <COL>", "with --plot: a fan chart along this column") : command;
}

/** Adds the flags that settle how a file is read. */
export function readOptions(command: Command): Command {
  return command
    .optionsGroup("Reading the table:")
    .option("--where <COL=A,B>", "keep these rows; also != < <= > >=; repeatable", repeated)
    .option("--ignore <COL,...>", "leave these columns out", list)
    .option("--explain", "show each column's role and the flags for it, and stop")
    .option("--no-guess", "read only as the flags say")
    .option("--header <N>", "the line of the header, or none")
    .option("--lines <FROM-TO>", "only these lines are data; also FROM-")
    .option("--missing <TEXT,...>", "further marks of a missing value", list)
    .option("--delimiter <CHAR>", "between cells: a character, tab, space or none")
    .option("--decimal <MARK>", 'the decimal mark, "." or ","')
    .option("--encoding <NAME>", "such as windows-1252 or shift_jis")
    .option("--sheet <NAME>", "the xlsx sheet, by name or number");
}

/** Adds what every command takes that answers for the groups of one table. */
export function tableOptions(command: Command, levels: string): Command {
  return readOptions(sharedOptions(command, levels, true));
}
