import { showValue } from "@q/base";
import { DataError, option } from "@q/base/internal";
import type { ReadOptions, Source } from "../table/source";
import type { LineBuffer } from "../text/line-buffer";
import { eachLine } from "./each-line";
import { BAR } from "./recognise";
import { type Row, rowsSource } from "./rows-source";

// The histograms that bpftrace, BCC, hey and oha draw with bars, alone or within other output.

interface Bar {
  readonly line: number;
  readonly label: string;
  readonly count: number;
  /** The upper edge as hey and oha print it. */
  readonly mark?: string;
}

/** The line that BCC prints between a histogram's title and its bars. */
const BCC_HEADER = /:\s+count\s+distribution$/;

/** A label as an interval. bpftrace's K, M, G … are powers of 1024, and BCC's `4 -> 7` and `7` both reach up to 8. */
function intervalOf(label: string): string {
  const [, from, to = from] = /^(-?\d+)(?: +-> +(-?\d+))?$/.exec(label) ?? [];
  if (from !== undefined) return `[${from}, ${Number(to) + 1})`;
  return label.replace(/(\d+)([KMGTPE])/g, (_, digits, unit) => String(digits * 1024 ** ("KMGTPE".indexOf(unit) + 1)));
}

/** Adds a bar of hey or oha, which reaches down to the one before, or to 0. Their edges are rounded, and so may repeat. */
function addLatencyBar(bars: Bar[], line: number, mark: string, count: number): void {
  const before = bars.at(-1);
  if (before?.mark === mark) bars[bars.length - 1] = { ...before, count: before.count + count };
  else bars.push({ line, label: before ? `(${before.mark}, ${mark}]` : `[0, ${mark}]`, count, mark });
}

/** Reads the bars in a text. Several charts are told apart by their titles. */
export async function barSource(name: string, buffer: LineBuffer, options: ReadOptions): Promise<Source> {
  const [from, to] = options.lines ?? [1, Infinity];
  const charts: { title: string; unit?: string; bars: Bar[] }[] = [];
  let title = "";
  let bars: Bar[] | undefined;
  await eachLine(name, buffer, (text, line) => {
    if (line > to) return;
    const [, label, count, mark, unit, markCount] = BAR.exec(text) ?? [];
    if (label === undefined && mark === undefined) {
      if (line >= from && (/\|[@*■∎]+ *\|?$/.test(text) || (bars && /^\[\d+\w?,|\| *\|$/.test(text))))
        throw new DataError(`${name}, line ${line}: ${showValue(text)} is no bar with a bin and a count; mend it.`);
      if (!BCC_HEADER.test(text)) title = text.replace(/:$/, "");
      bars = undefined;
    } else if (line >= from) {
      if (!bars) {
        bars = [];
        charts.push({ title, unit, bars });
      }
      if (unit !== charts[0].unit)
        throw new DataError(
          `${name}, line ${line}: this bar has another unit than the first; write all in one, or choose one chart with ${option("lines")}.`,
        );
      if (mark === undefined) bars.push({ line, label: intervalOf(label), count: Number(count) });
      else addLatencyBar(bars, line, mark, Number(markCount));
    }
  });
  if (charts.length === 0) throw new DataError(`${name} has no bars in these lines.`);
  // A tool that prints at intervals repeats its titles.
  const labels = charts.length === 1 ? [] : ["title"];
  if (new Set(charts.map((chart) => chart.title)).size < charts.length) labels.push("report");
  const rows = charts.flatMap((chart, i) =>
    chart.bars.map(
      ({ line, label, count }): Row => [line, [...[chart.title, i + 1].slice(0, labels.length), label, count]],
    ),
  );
  return rowsSource({
    format: "histogram drawn with bars",
    unit: "line",
    settings: { lines: options.lines },
    names: [...labels, "bin", "count"],
    labelCount: labels.length,
    rows: () => rows,
  });
}
