import { basename } from "node:path";
import { describeGroup, Occurrences } from "@q/base/internal";
import { type HistogramSettings, histogramRoles, isHistogramHeader, loadHistograms } from "@q/table/internal";
import type { Subject } from "../answer";
import type { Messages } from "../node/messages";
import { openTable, type ReadFlags } from "../node/open-table";
import { type Job, Run, type RunFlags, USUAL_LEVELS } from "../node/run";
import { parseBounds, parseList, parseNumber } from "../question";
import { explainOrList } from "./explain-or-list";

/** The settings whose flags are typed as text. */
type Numeric = "bounds" | "edges" | "kilo";
type Flags = RunFlags & ReadFlags & Omit<HistogramSettings, Numeric> & { readonly [Key in Numeric]?: string };

function settingsOf({ bounds, edges, kilo, ...flags }: Flags): HistogramSettings {
  return {
    ...flags,
    bounds: bounds === undefined ? undefined : parseBounds(bounds),
    edges: edges === undefined ? undefined : parseList("--edges", edges, (item) => parseNumber("--edges", item)),
    kilo: kilo === undefined ? undefined : kilo === "1024" ? 1024 : 1000,
  };
}

/** `q histogram FILE` */
export async function histogram(path: string, flags: Flags, messages: Messages): Promise<void> {
  const run = new Run(flags, messages);
  const options = settingsOf(flags);
  const table = await openTable(path, flags, isHistogramHeader(options), messages);
  if (flags.explain) return explainOrList(table, () => histogramRoles(table, options, messages));
  const { valueName, labelNames, groups } = await loadHistograms(table, options, messages);
  const { kind, min, max } = run.question;
  const [open, far, steep, idle] = [new Occurrences(), new Occurrences(), new Occurrences(), new Occurrences()];

  const jobs = groups.map(({ labels, empty, build }): Job => {
    const describe = (): string => `${table.name}${describeGroup(labelNames, labels)}`;
    function subject(): Subject | undefined {
      // Among many, as in a minute without requests, that is no fault.
      if (empty && groups.length > 1) return void idle.add(describe);
      const { edges, distribution, closed, trusted, warnings } = build();
      function review(values: ArrayLike<number>, points: Float64Array): void {
        const isCut = (kind === "quantile" || kind === "hdi") && Array.from(values).some(Number.isNaN);
        if (isCut) far.add(describe);
        // A summary rests on the whole distribution.
        const reach = kind === "stats" ? [min, max] : Array.from(kind === "cdf" ? points : values);
        const sides = [
          reach.some((x) => x < closed[0]) && `below ${closed[0]}`,
          reach.some((x) => x > closed[1]) && `above ${closed[1]}`,
        ].filter(Boolean);
        if (sides.length === 0) return;
        open.add(() => `${describe()}, ${sides.join(" and ")}`);
        if (warnings.length > 0) steep.add(() => `${describe()}: ${warnings[0].replace(/\.$/, "")}`);
      }
      const x = edges.filter(Number.isFinite);
      return { distribution: () => distribution, trusted, review, given: { kind: "bins", x, p: distribution.cdf(x) } };
    }
    return { labels, subject };
  });
  const title = basename(table.name);
  await run.answer({ title, valueName, labelNames, levels: USUAL_LEVELS, batches: [jobs], count: jobs.length });
  open.report(
    messages,
    "histogram",
    "had an answer that rests on an open bin, whose shape is assumed (see --bounds and --tails)",
  );
  far.report(
    messages,
    "histogram",
    "had a quantile that the default tail puts over 100 times further out than the edge of its open bin, so its cell is empty (--bounds closes the bin, and --tails chooses a shape, such as edge)",
  );
  idle.report(messages, "histogram", "had only counts of 0, and so empty cells");
  steep.report(messages, "histogram", "had a doubtful tail");
}
