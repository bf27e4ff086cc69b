import { counted, DataError, listed, normalName, option, UsageError } from "@q/base/internal";
import { KeyColumns } from "../table/key-columns";
import type { ReadOptions, Source } from "../table/source";
import { momentText, NANOS_PER_MILLI } from "../time-labels";
import { type ReportTable, type Row, rowsSource } from "./rows-source";
import { PARTS, type Part, type Samples, type Series } from "./samples";
import { READERS, soughtBy } from "./sought";

type Kind = keyof typeof READERS;
type Format = Pick<ReportTable, "format" | "unit">;

const kindOf = (part: Part): Kind => (part === "" ? "values" : part === "quantile" ? "quantiles" : "bins");
const NOUNS = { bins: "histogram", quantiles: "summary", values: "counter or gauge" } as const;

/** How many metrics a message names. */
const EXAMPLES = 3;

/** The name of a series' metric, as its TYPE line has it. */
const familyOf = ({ metric, part }: Series): string =>
  kindOf(part) === "bins" ? metric.replace(/_bucket$/, "") : metric;

function examples(series: readonly Series[]): string {
  const names = [...new Set(series.map(familyOf))].filter((metric) => metric !== "");
  const more = names.length > EXAMPLES ? ` and ${names.length - EXAMPLES} more` : "";
  return names.length === 0 ? "" : ` (${listed(names.slice(0, EXAMPLES))}${more})`;
}

/** What some series are, and which command reads each kind. */
function contents(series: readonly Series[]): string {
  const ofKind = (kind: Kind): Series[] => series.filter(({ part }) => kindOf(part) === kind);
  const [bins, quantiles] = [ofKind("bins"), ofKind("quantiles")];
  const found = [
    bins.length > 0 && `buckets${examples(bins)}, which ${READERS.bins} reads`,
    quantiles.length > 0 && `quantiles${examples(quantiles)}, which ${READERS.quantiles} reads`,
  ].filter(Boolean);
  return found.length > 0
    ? `It has ${found.join(", and ")}.`
    : `It has only series without a label le or quantile${examples(series)}, whose values ${READERS.values} reads.`;
}

/** The names of a table's own columns. They give way to the labels, which keep theirs. */
function ownNames(
  part: Part | undefined,
  labels: readonly string[],
): Record<"metric" | "time" | "part" | "value", string> {
  const taken = new Set(labels.map(normalName));
  function free(name: string, other = `${name}_`): string {
    return taken.has(normalName(name)) ? free(other, `${other}2`) : name;
  }
  const common = { metric: free("metric", "__name__"), time: free("time", "timestamp") };
  if (part === undefined) return { ...common, part: "", value: free("value", "sample_value") };
  if (part !== "quantile") return { ...common, part: free(part), value: free("count", "bucket_count") };
  // Beside "quantile" and "value", a column "type" would be taken for a hub's output type.
  const isPlain = !taken.has("value") && !taken.has("type");
  return { ...common, part: isPlain ? part : free("p"), value: isPlain ? "value" : free("q") };
}

/** Whether a series has samples at several times. Times that differ only between series must not split a histogram. */
function hasSeveralTimes({ series, positions, times }: Samples, kept: readonly number[]): boolean {
  if (kept.every((i) => Object.is(times[i], times[kept[0]]))) return false;
  const seen = new Map<string, number>();
  return kept.some((i) => {
    const { metric, labels } = series[i];
    const pairs = labels.flatMap((text, k) => (k % 2 === 0 ? `${text}=${labels[k + 1]}` : []));
    const key = JSON.stringify([metric, pairs.sort(), positions[i]]);
    const earlier = seen.get(key) ?? times[i];
    seen.set(key, times[i]);
    return !Object.is(earlier, times[i]);
  });
}

const timeText = (time: number): string =>
  Number.isFinite(time) ? momentText(BigInt(Math.round(time)) * NANOS_PER_MILLI) : "";

function labelColumns(name: string, series: readonly Series[]): KeyColumns {
  const columns = new KeyColumns(name);
  for (const { labels } of series) for (let i = 0; i < labels.length; i += 2) columns.add(labels[i]);
  return columns;
}

/** The samples of one `part`, or else all, with a column for each label that any of them has. */
function samplesTable(
  name: string,
  format: Format,
  samples: Samples,
  all: readonly Series[],
  part?: Part,
): ReportTable {
  const isKept = (series: Series): boolean => part === undefined || series.part === part;
  const kept = [...samples.series.keys()].filter((i) => isKept(samples.series[i]));
  const series = all.filter(isKept);
  const columns = labelColumns(name, series);
  // In a table of everything, le and quantile are labels like the others.
  if (part === undefined) for (const one of series) if (one.part !== "") columns.add(one.part);
  const own = ownNames(part, columns.names);
  const first = series.some(({ metric }) => metric !== "") ? [own.metric] : [];
  const hasTime = hasSeveralTimes(samples, kept);
  const labelCount = first.length + columns.names.length;

  function labelsOf(one: Series): unknown[] {
    const cells = new Array<unknown>(labelCount).fill("");
    if (first.length > 0) cells[0] = part === undefined ? one.metric : familyOf(one);
    for (let i = 0; i < one.labels.length; i += 2) cells[first.length + columns.add(one.labels[i])] = one.labels[i + 1];
    return cells;
  }

  function* rows(): Generator<Row> {
    let [last, labels]: [Series | undefined, unknown[]] = [undefined, []];
    const timeTexts = new Map<number, string>();
    for (const i of kept) {
      const one = samples.series[i];
      if (one !== last) [last, labels] = [one, labelsOf(one)];
      const [cells, time] = [labels.slice(), samples.times[i]];
      if (hasTime) cells.push(timeTexts.get(time) ?? timeTexts.set(time, timeText(time)).get(time));
      if (part !== undefined) cells.push(samples.positions[i]);
      else if (one.part !== "") cells[first.length + columns.add(one.part)] = samples.positions[i];
      cells.push(samples.values[i]);
      yield [samples.lines[i], cells];
    }
  }

  const last = [...(hasTime ? [own.time] : []), ...(part === undefined ? [] : [own.part]), own.value];
  return { ...format, names: [...first, ...columns.names, ...last], labelCount, rows };
}

/** All samples as one table. It refuses a reader that would take the values of different things for one sample. */
function everythingSource(name: string, table: ReportTable, series: readonly Series[]): Source {
  const source = rowsSource(table);
  const isMixed = series.some(({ metric }) => metric !== series[0].metric);
  const parts = series.every(({ part }) => part !== "") ? PARTS.map((part) => table.names.indexOf(part)) : undefined;
  return {
    ...source,
    blocks(request) {
      const { columns = [...table.names.keys()] } = request;
      if (parts && !parts.some((column) => columns.includes(column)))
        throw new DataError(`${name} has no plain values. ${contents(series)}`);
      if (isMixed && !columns.includes(0))
        throw new UsageError(
          `${name} has several metrics${examples(series)}; choose one with ${option("where", `${table.names[0]}=NAME`)}, or keep them apart with ${option("by", table.names[0])}. ${contents(series)}`,
        );
      return source.blocks(request);
    },
  };
}

/** The table that a command seeks among Prometheus' samples: the buckets, the quantiles, or all of them. */
export function metricsSource(name: string, format: Format, samples: Samples, options: ReadOptions): Source {
  const { isHeader, report } = options;
  const series = samples.series.filter((one, i, all) => one !== all[i - 1]);
  if (series.length === 0) throw new DataError(`${name} has no series.`);
  const labels = ["metric", "__name__", "time", "timestamp", ...labelColumns(name, series).names];
  const sought = isHeader ? soughtBy(isHeader, labels) : "values";
  if (sought === "values" || sought === "other") {
    const table = samplesTable(name, format, samples, series);
    if (sought === "values" || isHeader?.(table.names)) return everythingSource(name, table, series);
    throw new DataError(`${name} lacks the columns that are needed. ${contents(series)}`);
  }
  const present = PARTS.filter((part) => kindOf(part) === sought && series.some((one) => one.part === part));
  if (present.length === 0) throw new DataError(`${name} has no ${NOUNS[sought]}. ${contents(series)}`);
  // Buckets of different kinds cannot share a table.
  const part = present.find((one) => isHeader?.([...labels, one, "count", "bucket_count"])) ?? present[0];
  for (const other of present.filter((one) => one !== part)) {
    const skipped = series.filter((one) => one.part === other);
    report.warn(
      `${name}: skipped ${counted(new Set(skipped.map(familyOf)).size, "metric")}${examples(skipped)} with another kind of bucket; say ${option(other === "le" ? "upper" : "bin", other)} to read that kind.`,
    );
  }
  return rowsSource(samplesTable(name, format, samples, series, part));
}
