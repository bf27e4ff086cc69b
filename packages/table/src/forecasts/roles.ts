import type { Table } from "@q/formats/internal";
import type { ColumnRole } from "../column-roles";
import type { ForecastLayout } from "./layout";

type Role = Omit<ColumnRole, "name">;

/** The roles of the columns that hold the forecasts themselves. */
function levelAndValueRoles(layout: ForecastLayout): Map<number, Role> {
  const roles = new Map<number, Role>();
  if (layout.kind === "long") {
    if (layout.type !== undefined)
      roles.set(layout.type, { role: "unused", note: `chooses the rows of the type ${layout.outputType}` });
    return roles.set(layout.level, { role: "level" }).set(layout.value, { role: "value" });
  }
  const seriesNote = (name: string): string[] =>
    layout.seriesLabel === undefined ? [] : [`${layout.seriesLabel} ${name}`];
  if (layout.kind === "wide") {
    for (const { name, levels } of layout.series)
      for (const { column, p, cell } of levels)
        roles.set(
          column,
          cell
            ? { role: "level", note: `the central ${cell.width}% interval` }
            : { role: "level", level: p, note: seriesNote(name)[0] },
        );
    return roles;
  }
  for (const { name, columns } of layout.series) {
    columns.forEach((column, slot) => {
      const what = columns.length > 1 ? [["lower end", "upper end", "median"][slot]] : [];
      roles.set(column, { role: "value", note: [...what, ...seriesNote(name)].join(", ") || undefined });
    });
  }
  if (layout.kind === "ends") roles.set(layout.type, { role: "level", note: "the side" });
  return roles.set(layout.level, {
    role: "level",
    note: layout.kind === "levels" ? undefined : "the width of a central interval",
  });
}

/** The role of every column of a table of forecasts. */
export function forecastRoles(table: Table, layout: ForecastLayout): ColumnRole[] {
  const roles = levelAndValueRoles(layout);
  const annotations = new Map(layout.annotations.map(({ column, note }) => [column, note]));
  for (const column of layout.labels) {
    const annotation = annotations.get(column);
    if (column === layout.model) roles.set(column, { role: "model" });
    else if (!roles.has(column) || column === (layout.kind === "long" && layout.type))
      roles.set(column, { role: "label", note: annotation && `${annotation}; does not identify a forecast` });
  }
  for (const column of table.ignored) roles.set(column, { role: "unused", note: "ignored" });
  const dataColumns = new Set(table.columns);
  return table.names.map((name, column) => ({
    name,
    ...(roles.get(column) ?? { role: "unused", note: dataColumns.has(column) ? undefined : "row numbers, or empty" }),
  }));
}
