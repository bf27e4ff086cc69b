import { type ControlKind, type Kind, kindsOf } from "./kind";

/** A control for an option of the readers of `@q/table`, or of `@q/hub`. */
export interface ReaderOption {
  readonly label: string;
  readonly kinds: readonly ControlKind[];
  /** What it holds, as a hint. An option without one is a switch. */
  readonly example?: string;
  readonly parse?: (text: string) => unknown;
  /** The option that a switch sets to false, in place of setting its own to true. */
  readonly turnsOff?: string;
}

const TABLES: readonly Kind[] = ["quantiles", "density", "histogram", "sample"];

/** Typed as in a shell, this gives an option that names no column. */
const NO_COLUMN = "''";

const list = (text: string): string[] => (text === NO_COLUMN ? [] : text.split(",").map((item) => item.trim()));
const numbers = (text: string): number[] => list(text).map((item) => Number(item.replace(/inf$/i, "Infinity") || "?"));
const numberOrWord = (text: string): number | string => (Number.isNaN(Number(text)) ? text : Number(text));

/** A control for the name of a column, or with `list` for several. */
const column = (label: string, kinds: readonly ControlKind[], parse?: typeof list): ReaderOption => ({
  label,
  kinds,
  example: "detect",
  parse: parse ?? ((text) => (text === NO_COLUMN ? "" : text)),
});

/** The options that settle a table which cannot be read by its header alone, by their names in the library. */
export const READER_OPTIONS: Readonly<Record<string, ReaderOption>> = {
  quantiles: { label: "Levels of columns", kinds: ["quantiles"], example: "low=0.1, high=0.9", parse: list },
  level: column("Level column", ["quantiles"]),
  value: column("Value column", ["quantiles"]),
  series: column("Value columns, one for each forecast", ["quantiles"], list),
  intervals: { label: "Level column of intervals", kinds: ["quantiles"], example: "width or alpha" },
  typeColumn: column("Type column", ["quantiles"]),
  model: column("Model column", ["quantiles"]),
  keys: column("Columns that identify a forecast", ["quantiles"], list),
  observed: { label: "Observed column", kinds: ["quantiles"], example: "none" },
  join: { label: "Columns to join", kinds: ["hub"], example: "ds=day", parse: list },
  outputType: { label: "Hub rows to read", kinds: ["quantiles"], example: "quantile" },
  crossing: { label: "Crossing quantiles", kinds: ["quantiles"], example: "sort or error" },
  x: column("Support column", ["density"]),
  pdf: column("Density column", ["density"]),
  cdf: column("CDF column", ["density"]),
  survival: column("Survival column", ["density"]),
  hazard: column("Hazard column", ["density"]),
  outOf: { label: "Out of", kinds: ["quantiles", "density"], example: "100 for percents", parse: numberOrWord },
  bin: column("Bin label column", ["histogram"]),
  mid: column("Bin middle column", ["histogram"]),
  lower: column("Lower edge column", ["histogram"]),
  upper: column("Upper edge column", ["histogram"]),
  edges: { label: "Edges that the table lacks", kinds: ["histogram"], example: "0, 10, 25", parse: numbers },
  count: column("Count columns", ["histogram"], list),
  density: column("Columns of densities", ["histogram"], list),
  by: { label: "Group columns", kinds: ["density", "histogram"], example: "all others; '' for none", parse: list },
  aggOver: { label: "Columns to merge over", kinds: ["density", "histogram"], example: "none", parse: list },
  bounds: { label: "Ends of open bins", kinds: ["histogram"], example: "0, Infinity", parse: numbers },
  tails: { label: "Tails", kinds: ["histogram"], example: "pareto or edge" },
  bands: { label: "Bands like 10-19", kinds: ["histogram"], example: "whole or exact" },
  kilo: { label: "K stands for", kinds: ["histogram"], example: "1000 or 1024", parse: Number },
  ignore: { label: "Columns to ignore", kinds: TABLES, example: "none", parse: list },
  where: {
    label: "Rows to keep",
    kinds: TABLES,
    example: "horizon>=1",
    parse: (text) => text.split(";").map((part) => part.trim()),
  },
  header: {
    label: "Line of the header",
    kinds: TABLES,
    example: "1, or none",
    parse: (text) => (text === "none" ? text : numbers(text)),
  },
  lines: {
    label: "Lines of the rows",
    kinds: TABLES,
    example: "2-40",
    parse: (text) => text.split("-").map((end) => Number(end.trim() || Infinity)),
  },
  missing: { label: "Marks of missing values", kinds: TABLES, example: "#, -999", parse: list },
  sheet: { label: "Sheet", kinds: TABLES, example: "detect" },
  delimiter: { label: "Delimiter", kinds: TABLES, example: "detect" },
  encoding: { label: "Encoding", kinds: TABLES, example: "detect" },
  exceedance: { label: "Levels are P(X > x)", kinds: ["quantiles"] },
  step: { label: "The table is steps", kinds: ["density"] },
  linear: { label: "The table is linear between rows", kinds: ["density"], turnsOff: "step" },
  cumulative: { label: "Counts are cumulative", kinds: ["histogram"] },
  perBin: { label: "Counts are each bin's own", kinds: ["histogram"] },
  monotone: { label: "Lift cumulative counts that fall", kinds: ["histogram"] },
  noGuess: { label: "Guess nothing", kinds: TABLES, turnsOff: "guess" },
};

/** The options that are filled in and suit the kind, as the library takes them. */
export function readerOptions(form: {
  kind: Kind;
  sources?: unknown;
  options: Readonly<Record<string, string>>;
  decimal: string;
}): object {
  const { options, decimal } = form;
  const given = Object.entries(READER_OPTIONS).flatMap(([name, { kinds, example, parse, turnsOff }]) => {
    const text = options[name]?.trim();
    if (!text || !kindsOf(form).some((kind) => kinds.includes(kind))) return [];
    return [turnsOff ? [turnsOff, false] : [name, example === undefined || (parse?.(text) ?? text)]];
  });
  return { ...Object.fromEntries(given), decimal: decimal || undefined };
}

/** A message of the library, with the options that it names turned into the controls of this page. */
export function inPageTerms(message: string): string {
  return message
    .replace(/(say|name it with) `decimal.*/, "choose the decimal mark below.")
    .replace(/\bsay (?=`)/g, "use ")
    .replace("`knownTo`", "its end")
    .replace(/`(\w+)(?:: ([^`]*))?`/g, (whole, name: string, value?: string) => {
      const off = value === "false" && Object.values(READER_OPTIONS).find(({ turnsOff }) => turnsOff === name);
      if (off) return `“${off.label}”`;
      if (!Object.hasOwn(READER_OPTIONS, name)) return whole;
      return `“${READER_OPTIONS[name].label}”${value && value !== "true" ? ` set to ${value}` : ""}`;
    });
}
