import { showValue } from "@q/base";
import { DataError } from "@q/base/internal";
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
}

/** The line that BCC prints between a histogram's title and its bars. */
const BCC_HEADER = /:\s+count\s+distribution$/;

/** A label as an interval. bpftrace's K, M, G … are powers of 1024, and BCC's `4 -> 7` and `7` both reach up to 8. */
function intervalOf(label: string): string {
  const [, from, to = from] = /^(-?\d+)(?: +-> +(-?\d+))?$/.exec(label) ?? [];
  if (from !== undefined) return `[${from}, ${Number(to) + 1})`;
  return label.replace(/(\d+)([KMGTPE])/g, (_, digits, unit) => String(digits * 1024 ** ("KMGTPE".indexOf(unit) + 1)));
}

/** Reads the bars in a text. `edge` names the column of their labels. Several charts are told apart by their titles. */
export async function barSource(name: string, buffer: LineBuffer, edge: string, options: ReadOptions): Promise<Source> {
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
      if (unit !== charts.at(-1)?.unit)
        throw new DataError(`${name}, line ${line}: this bar has another unit than the first; write all in one.`);
      const bar = { line, label: mark ?? intervalOf(label), count: Number(count ?? markCount) };
      // hey rounds its edges, so that neighbours may be alike.
      if (mark !== undefined && mark === bars.at(-1)?.label) bar.count += (bars.pop() as Bar).count;
      bars.push(bar);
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
    names: [...labels, edge, "count"],
    labelCount: labels.length,
    rows: () => rows,
  });
}
