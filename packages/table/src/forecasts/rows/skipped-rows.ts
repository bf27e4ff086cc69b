import { counted, type Report } from "@q/base/internal";

/** Counts the rows of other output types over one or more files. */
export class SkippedRows {
  readonly counts: Map<string, number> = new Map();

  add(counts: ReadonlyMap<string, number>): void {
    for (const [type, count] of counts) this.counts.set(type, (this.counts.get(type) ?? 0) + count);
  }

  report(report: Report, outputType = "quantile"): void {
    const total = [...this.counts.values()].reduce((a, b) => a + b, 0);
    const kinds = [...this.counts].slice(0, 10).map(([type, count]) => `${count} ${type || "unnamed"}`);
    if (total > 0)
      report.warn(
        `Skipped ${counted(total, "row")} of another output type than ${outputType} (${kinds.join(", ")}).`,
        "SKIPPED_ROWS",
      );
  }
}
