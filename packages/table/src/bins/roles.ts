import { DataError, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Explanation, type RoleAssignment, rolesOf } from "../column-roles";
import { layoutOf } from "./layout";
import { settleRows, withColumns } from "./load";
import type { HistogramSettings } from "./options";
import { markOfLabels, parseLabel } from "./parse-label";

/** The role of every column of a table of histograms, and the settings that read it so. It reads all rows. */
export async function histogramRoles(
  table: Table,
  given: HistogramSettings,
  report: Report,
): Promise<Explanation<HistogramSettings>> {
  let settings: HistogramSettings;
  try {
    ({ settings } = await settleRows(table, given, report));
  } catch (error) {
    // The roles may show why a row cannot be read.
    if (!(error instanceof DataError)) throw error;
    settings = withColumns(table, given, { warn() {}, fail() {} });
    report.warn(error.message);
  }
  const layout = layoutOf(table, settings);
  const { bin, lower, upper, mid, edges, counts, isWide, densities, groups, parts, cumulative, kilo } = layout;
  // The plain defaults are spelled out, since a guess would fill them in otherwise.
  if (!table.mayGuess)
    settings = { ...settings, density: settings.density ?? [], perBin: !cumulative, bands: layout.bands, kilo };
  const mark = table.decimal ?? markOfLabels(table.namesOf(counts)) ?? ".";
  const countOf = (column: number, k: number): RoleAssignment => {
    const [one, many] = densities.includes(column) ? ["density", "densities"] : ["count", "counts"];
    const span = edges ? { lower: edges[k], upper: edges[k + 1] } : parseLabel(table.names[column], mark, kilo);
    const what = isWide ? `${one} of ${span?.lower} to ${span?.upper}` : many;
    return [column, "weight", `the ${cumulative ? "cumulative " : ""}${what}`];
  };
  const roles = rolesOf(table, [
    (lower ?? upper) === undefined ? [bin, "value", "the bins"] : [bin, "unused", "repeats the edges"],
    [lower, "value", "the lower edges"],
    [upper, "value", "the upper edges"],
    [mid, "value", "the middles of the bins"],
    ...counts.map(countOf),
    ...groups.map((column): RoleAssignment => [column, "label"]),
    ...parts.map((column): RoleAssignment => [column, "label", "the counts are added over it"]),
  ]);
  return {
    roles,
    settings: {
      bin: settings.bin,
      lower: settings.lower,
      upper: settings.upper,
      mid: settings.mid,
      edges,
      count: settings.count,
      density: settings.density,
      by: settings.by ?? [],
      aggOver: settings.aggOver,
      cumulative: cumulative || undefined,
      perBin: settings.perBin || undefined,
      monotone: settings.monotone || undefined,
      bands: settings.bands,
      kilo: settings.kilo,
      bounds: settings.bounds,
    },
  };
}
