import { counted, describeGroup, freeNames, Occurrences, type Report, UsageError } from "@q/base/internal";
import { intervalsIn } from "../answer";
import { LIMITS } from "../limits";
import type { Question } from "../question";
import type { Columns, Encoder } from "./encoder";

/** Takes each distribution's answers. */
export interface Writer {
  /** `values` are the answers at `points`, or undefined for empty cells. */
  write(labels: readonly string[], points: ArrayLike<number>, values: ArrayLike<number> | undefined): void;
  /** Reports what was left out. */
  end(): void;
}

/** Takes one row of a plain table. NaN is an empty cell. */
export type TableWriter = (labels: readonly string[], values: ArrayLike<number>) => void;

/** Starts a result with these columns. */
type Open = (columns: Columns) => Promise<Encoder>;

/** The column of the points, and those of the answers at each. */
function namesOf({ kind, stats }: Question): [key: string | undefined, values: readonly string[]] {
  if (kind === "quantile") return ["p", ["q"]];
  if (kind === "interval") return ["p", ["q", "lower", "upper", "se"]];
  if (kind === "hdi") return ["p", ["lower", "upper"]];
  if (kind === "cdf") return ["x", ["cdf"]];
  return [undefined, kind === "stats" ? stats : [kind === "pit" ? "pit" : "x"]];
}

/** The columns of `--wide`: each of `names` at each of `count` keys. */
function wideNames(names: readonly string[], count: number, keyAt: (i: number) => number): string[] {
  if (count * names.length > LIMITS.columns)
    throw new UsageError(`--wide would make more than the limit of ${counted(LIMITS.columns, "column")}.`);
  const keys = Array.from({ length: count }, (_, i) => keyAt(i));
  if (new Set(keys).size < count)
    throw new UsageError("--wide would make two columns of one name; ask for each level or point once.");
  return keys.flatMap((at) => names.map((name) => (name === "cdf" ? `cdf_${at}` : `${name}${at}`)));
}

function openLabelled(labelNames: readonly string[], results: Columns, open: Open, report: Report): Promise<Encoder> {
  const own = freeNames(labelNames, [...results.labels, results.key, ...results.values], report);
  return open({ ...results, labels: [...own, ...results.labels] });
}

/** Starts a table whose rows are labels and then numbers. */
export async function openTableWriter(
  labelNames: readonly string[],
  valueNames: readonly string[],
  open: Open,
  report: Report,
): Promise<TableWriter> {
  const encoder = await openLabelled(labelNames, { labels: [], key: undefined, values: valueNames }, open, report);
  return (labels, values) => {
    encoder.group(labels, values);
    encoder.row(0, values, 0);
  };
}

/** A hub takes no row twice and none without a value, and draws that share a number are one joint draw to it. */
async function openHubWriter(labelNames: readonly string[], kind: string, open: Open, report: Report): Promise<Writer> {
  const columns = { labels: ["output_type"], key: "output_type_id", values: ["value"], hub: true };
  const encoder = await openLabelled(labelNames, columns, open, report);
  const seen = new Set<string>();
  const empty = new Occurrences();
  let draws = 0;
  return {
    write(labels, points, values) {
      const describe = (): string => describeGroup(labelNames, labels).trim() || "the one without labels";
      if (!values) return empty.add(describe);
      if (seen.size === seen.add(JSON.stringify(labels)).size) {
        const which = labels.length > 0 ? `are both ${describe()}` : "have no labels";
        return report.fail(`Two forecasts ${which}, and a hub takes each once; the second is left out.`);
      }
      encoder.group([...labels, kind], values);
      let complete = true;
      for (let i = 0; i < values.length; i++) {
        if (Number.isNaN(values[i])) complete = false;
        else encoder.row(kind === "sample" ? ++draws : points[i], values, i);
      }
      if (!complete) empty.add(describe);
    },
    end: () => empty.report(report, "forecast", "had empty rows, which --hub leaves out"),
  };
}

/** Starts a result whose rows have the labels `labelNames`, and answer `question` at `points`. */
export async function openWriter(
  labelNames: readonly string[],
  question: Question,
  points: ArrayLike<number>,
  open: Open,
  report: Report,
): Promise<Writer> {
  const { kind, draws, layout } = question;
  if (layout === "hub") return openHubWriter(labelNames, kind, open, report);
  const [key, names] = namesOf(question);
  const single = kind === "pit" || kind === "stats";
  const count = single ? 1 : kind === "sample" ? draws : points.length;
  const keyAt = (i: number): number => (kind === "sample" ? i + 1 : points[i]);
  const wide = layout === "wide" && !single;
  const results = { labels: [], key: wide ? undefined : key, values: wide ? wideNames(names, count, keyAt) : names };
  const encoder = await openLabelled(labelNames, results, open, report);
  return {
    write(labels, _, values) {
      const cells = values ?? new Float64Array(count * names.length).fill(Number.NaN);
      encoder.group(labels, cells);
      if (question.regions) for (const { p, at } of intervalsIn(points, cells)) encoder.row(p, cells, at);
      else for (let i = 0; i < (wide ? 1 : count); i++) encoder.row(keyAt(i), cells, i * names.length);
    },
    end() {},
  };
}
