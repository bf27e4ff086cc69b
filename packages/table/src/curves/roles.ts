import type { Table } from "@q/formats/internal";
import { type ColumnRole, rolesOf } from "../column-roles";
import { guessCurveLayout } from "./guess";
import type { CurveSettings } from "./options";

const MEANINGS = { pdf: "the density", cdf: "the cdf", survival: "the survival curve, 1 − F" };

/** The role of every column of a table of curves. */
export function curveRoles(table: Table, settings: CurveSettings): ColumnRole[] {
  const { kind, x, y, groups, averaged } = guessCurveLayout(table, settings);
  return rolesOf(table, [
    [x, "value", "the support"],
    [
      y,
      kind === "pdf" ? "weight" : "level",
      `${MEANINGS[kind]}, ${settings.step ? "in steps" : "linear between rows"}`,
    ],
    ...groups.map((column) => [column, "label", averaged.includes(column) ? "averaged over" : undefined] as const),
  ]);
}
