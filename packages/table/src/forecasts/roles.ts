import type { Table } from "@q/formats/internal";
import type { ColumnRole } from "../column-roles";
import { passengersOf } from "./guess/annotations";
import { forecastLayout, type Layout, type LayoutOptions } from "./guess/guess-layout";

type Part = Omit<ColumnRole, "name">;

/** The roles of the columns that hold the forecasts themselves. */
function partsOf(layout: Layout): Map<number, Part> {
  const parts = new Map<number, Part>();
  if (layout.kind === "long") {
    if (layout.type !== undefined)
      parts.set(layout.type, { role: "unused", note: `chooses the rows of the type ${layout.outputType}` });
    return parts.set(layout.level, { role: "level" }).set(layout.value, { role: "value" });
  }
  const whose = (name: string): string[] => (layout.seriesLabel === undefined ? [] : [`${layout.seriesLabel} ${name}`]);
  if (layout.kind === "wide") {
    for (const { name, levels } of layout.series)
      for (const { column, p, cell } of levels)
        parts.set(
          column,
          cell
            ? { role: "level", note: `the central ${cell.width}% interval` }
            : { role: "level", level: p, note: whose(name)[0] },
        );
    return parts;
  }
  const isIntervals = layout.keys.length > 1;
  for (const { name, columns } of layout.series) {
    columns.forEach((column, slot) => {
      const what = columns.length > 1 ? [["lower end", "upper end", "median"][slot]] : [];
      parts.set(column, { role: "value", note: [...what, ...whose(name)].join(", ") || undefined });
    });
  }
  for (const column of layout.keys.slice(1))
    if (!layout.labels.includes(column)) parts.set(column, { role: "level", note: "the side" });
  return parts.set(layout.keys[0], {
    role: "level",
    note: isIntervals ? "the width of a central interval" : undefined,
  });
}

/** The role of every column of a table of forecasts. The columns `extras` are those that other options use. */
export function forecastRoles(table: Table, options: LayoutOptions, extras: readonly number[]): ColumnRole[] {
  const layout = forecastLayout(table, options, extras);
  const parts = partsOf(layout);
  const passengers = passengersOf(table, layout, extras);
  for (const column of layout.labels) {
    const why = passengers.get(column);
    if (column === layout.model) parts.set(column, { role: "model" });
    else if (!parts.has(column) || column === (layout.kind === "long" && layout.type))
      parts.set(column, { role: "label", note: why && `${why}; does not identify a forecast` });
  }
  for (const column of table.ignored) parts.set(column, { role: "unused", note: "ignored" });
  const numbered = new Set(table.columns);
  return table.names.map((name, column) => ({
    name,
    ...(parts.get(column) ?? { role: "unused", note: numbered.has(column) ? undefined : "row numbers, or empty" }),
  }));
}
