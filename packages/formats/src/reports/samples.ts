/** The labels that say which bucket or quantile a sample is. `bucket` stands for those of a native histogram. */
export const PARTS = ["le", "vmrange", "bucket", "quantile"] as const;

/** One of those, or "" for the sample of a counter or a gauge. */
export type Part = (typeof PARTS)[number] | "";

/** A metric with its labels: one histogram, summary, counter or gauge. Samples that follow each other share it. */
export interface Series {
  readonly metric: string;
  /** Names and values in turn, without the label that is its `part`. */
  readonly labels: readonly string[];
  readonly part: Part;
}

/** A number as Prometheus writes it; undefined for any other text. */
export function metricNumber(text: string): number | undefined {
  const value = text === "" ? Number.NaN : Number(text);
  if (!Number.isNaN(value) || /^[-+]?nan$/i.test(text)) return value;
  return /^[-+]?inf(inity)?$/i.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : undefined;
}

/** The position among `labels` of the one that makes a sample a bucket or a quantile, or −1. */
function partAt(labels: readonly string[]): number {
  let quantile = -1;
  for (let i = 0; i < labels.length; i += 2) {
    // To Prometheus an empty label is no label.
    if (labels[i + 1] === "") continue;
    if (labels[i] === "le" || labels[i] === "vmrange") return i;
    if (labels[i] === "quantile") quantile = i;
  }
  return quantile;
}

/** The samples of a page or of a query's result, by column. */
export class Samples {
  readonly series: Series[] = [];
  /** For each sample, its bucket or its level. */
  readonly positions: (number | string)[] = [];
  readonly values: number[] = [];
  /** Milliseconds since 1970, or NaN. */
  readonly times: number[] = [];
  readonly lines: number[] = [];

  /** Adds a sample. `all` has the names and values of its labels in turn. */
  add(metric: string, all: readonly string[], value: number, time: number, line: number, nativeBucket?: string): void {
    const at = nativeBucket === undefined ? partAt(all) : -1;
    const part = (at < 0 ? nativeBucket && "bucket" : all[at]) || "";
    const labels = at < 0 ? all : all.filter((_, i) => i !== at && i !== at + 1);
    const last = this.series.at(-1);
    const isSame =
      last?.metric === metric &&
      last.part === part &&
      last.labels.length === labels.length &&
      last.labels.every((text, i) => text === labels[i]);
    this.series.push(isSame ? last : { metric, labels, part: part as Part });
    this.positions.push(at < 0 ? (nativeBucket ?? "") : (metricNumber(all[at + 1]) ?? all[at + 1]));
    this.values.push(value);
    this.times.push(time);
    this.lines.push(line);
  }
}
