import type { Table } from "@q/formats/internal";
import { type Explanation, rolesOf } from "../column-roles";
import { guessCurveLayout } from "./guess";
import type { CurveSettings } from "./options";

const NOTES = { pdf: "the density", cdf: "the cdf", survival: "the survival curve, 1 − F", hazard: "the hazard" };

/** The role of every column of a table of curves, and the settings that give those roles with no guess. */
export function curveRoles(table: Table, settings: CurveSettings): Explanation<CurveSettings> {
  const { kind, x, y, by, averaged, step, outOf } = guessCurveLayout(table, settings).layout;
  const scale = outOf === 1 ? "" : `, out of ${outOf === "max" ? "its largest value" : outOf}`;
  const namesFor = (columns: readonly number[]): string[] => columns.map((column) => table.nameFor(column));
  return {
    roles: rolesOf(table, [
      [x, "value", "the support"],
      [y, kind === "pdf" ? "weight" : "level", `${NOTES[kind]}${scale}, ${step ? "in steps" : "linear between rows"}`],
      ...by.map((column) => [column, "label"] as const),
      ...averaged.map((column) => [column, "label", "averaged over"] as const),
    ]),
    settings: {
      x: table.nameFor(x),
      [kind]: table.nameFor(y),
      outOf: outOf === 1 ? settings.outOf : outOf,
      step,
      by: namesFor(by),
      aggOver: averaged.length > 0 ? namesFor(averaged) : undefined,
    },
  };
}
