import { type ControlKind, type Kind, kindsOf } from "./kind";

/** A control for an option of the readers of `@q/table`, or of `@q/hub`. */
export interface ReaderOption {
  readonly label: string;
  readonly kinds: readonly ControlKind[];
  /** What it holds, as a hint. An option without one is a switch. */
  readonly example?: string;
  readonly parse?: (text: string) => unknown;
}

const TABLES: readonly Kind[] = ["quantiles", "density", "histogram", "sample"];

const list = (text: string): string[] => text.split(",").map((item) => item.trim());
const levels = (text: string): Record<string, number> =>
  Object.fromEntries(list(text).map((pair) => [pair.replace(/\s*=[^=]*$/, ""), Number(pair.split("=").at(-1) || "?")]));

/** The options that settle a table which cannot be read by its header alone, by their names in the library. */
export const READER_OPTIONS: Readonly<Record<string, ReaderOption>> = {
  quantiles: { label: "Levels of columns", kinds: ["quantiles"], example: "low=0.1, high=0.9", parse: levels },
  level: { label: "Level column", kinds: ["quantiles"], example: "detect" },
  value: { label: "Value column", kinds: ["quantiles"], example: "detect" },
  observed: { label: "Observed column", kinds: ["quantiles"], example: "none" },
  join: { label: "Columns to join", kinds: ["hub"], example: "ds=day", parse: list },
  outputType: { label: "Hub rows to read", kinds: ["quantiles"], example: "quantile" },
  crossing: { label: "Crossing quantiles", kinds: ["quantiles"], example: "sort or error" },
  x: { label: "Support column", kinds: ["density"], example: "detect" },
  pdf: { label: "Density column", kinds: ["density"], example: "detect" },
  cdf: { label: "CDF column", kinds: ["density"], example: "detect" },
  survival: { label: "Survival column", kinds: ["density"], example: "detect" },
  bin: { label: "Bin label column", kinds: ["histogram"], example: "detect" },
  mid: { label: "Bin middle column", kinds: ["histogram"], example: "detect" },
  lower: { label: "Lower edge column", kinds: ["histogram"], example: "detect" },
  upper: { label: "Upper edge column", kinds: ["histogram"], example: "detect" },
  count: { label: "Count columns", kinds: ["histogram"], example: "detect", parse: list },
  by: { label: "Group columns", kinds: ["histogram"], example: "all others", parse: list },
  bounds: {
    label: "Ends of open bins",
    kinds: ["histogram"],
    example: "0, Infinity",
    parse: (text) => list(text).map(Number),
  },
  bands: { label: "Bands like 10-19", kinds: ["histogram"], example: "whole or exact" },
  ignore: { label: "Columns to ignore", kinds: TABLES, example: "none", parse: list },
  where: {
    label: "Rows to keep",
    kinds: TABLES,
    example: "horizon>=1",
    parse: (text) => text.split(";").map((part) => part.trim()),
  },
  sheet: { label: "Sheet", kinds: TABLES, example: "detect" },
  delimiter: { label: "Delimiter", kinds: TABLES, example: "detect" },
  encoding: { label: "Encoding", kinds: TABLES, example: "detect" },
  exceedance: { label: "Levels are P(X > x)", kinds: ["quantiles"] },
  step: { label: "The table is steps", kinds: ["density"] },
  cumulative: { label: "Counts are cumulative", kinds: ["histogram"] },
  perBin: { label: "Counts are each bin's own", kinds: ["histogram"] },
};

/** The options that are filled in and suit the kind, as the library takes them. */
export function readerOptions(form: {
  kind: Kind;
  sources?: unknown;
  options: Readonly<Record<string, string>>;
  decimal: string;
}): object {
  const { options, decimal } = form;
  const given = Object.entries(READER_OPTIONS).flatMap(([name, { kinds, example, parse }]) => {
    const text = options[name]?.trim();
    return text && kindsOf(form).some((kind) => kinds.includes(kind))
      ? [[name, example === undefined || (parse?.(text) ?? text)]]
      : [];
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
      if (!Object.hasOwn(READER_OPTIONS, name)) return whole;
      return `“${READER_OPTIONS[name].label}”${value && value !== "true" ? ` set to ${value}` : ""}`;
    });
}
