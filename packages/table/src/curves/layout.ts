import { option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../columns";
import type { CurveSettings } from "./options";

/** The kinds of curve. Each is also the option that names its column. */
export const KINDS = ["pdf", "cdf", "survival", "hazard"] as const;

/** What the column of a curve holds. */
export type CurveKind = (typeof KINDS)[number];

/** What each kind means, for messages. */
export const MEANINGS: Readonly<Record<CurveKind, string>> = {
  pdf: "the density at x",
  cdf: "the share at or below x",
  survival: "the share above x",
  hazard: "the chance of ending before the next x, having come so far",
};

/** How a table of curves is read. A column that has no part in it is unused. */
export interface CurveLayout {
  readonly kind: CurveKind;
  readonly x: number;
  readonly y: number;
  /** The columns whose labels set the results apart. */
  readonly by: readonly number[];
  /** Further columns that split the rows into curves, which are then averaged. */
  readonly averaged: readonly number[];
  readonly step: boolean;
  /** The value of y that stands for a probability of 1. "max" is the largest value of each curve. */
  readonly outOf: number | "max";
}

/** The parts of a layout that are settled so far. */
export type PartialLayout = Partial<CurveLayout> & Pick<CurveLayout, "averaged">;

/** What the settings say of the layout. This only resolves names. */
export function givenLayout(table: Table, settings: CurveSettings): PartialLayout {
  const [kind, second] = KINDS.filter((name) => settings[name] !== undefined);
  if (second) throw new UsageError(`Give ${option(kind)} or ${option(second)}, not both.`);
  const y = kind && namedColumn(table, settings[kind], kind);
  const x = namedColumn(table, settings.x, "x");
  const averaged = table.requireAll(settings.aggOver ?? [], "aggOver");
  const by = settings.by && table.requireAll(settings.by, "by").filter((column) => !averaged.includes(column));
  return { kind, x, y, by, averaged, step: settings.step, outOf: settings.outOf };
}

/** Gives what is still open its plain default, and refuses parts that do not go together. */
export function completeLayout(table: Table, partial: PartialLayout): CurveLayout {
  const { kind, x, y, by = [], averaged, step = false, outOf = 1 } = partial;
  const others = (): string =>
    `one of ${table.choices(table.columns.filter((column) => column !== x && column !== y))}`;
  if (kind === undefined || y === undefined) {
    const choices = KINDS.map((name) => `${option(name)} for ${MEANINGS[name]}`);
    throw new UsageError(`${table.name}: name the curve with ${choices.join("; or ")}. It is ${others()}.`);
  }
  if (x === undefined && table.columns.length < 2)
    throw new UsageError(`${table.name} has only the curve; add a column with the x of each row.`);
  if (x === undefined) throw new UsageError(`${table.name}: name the support with ${option("x")}, ${others()}.`);
  if (x === y) throw new UsageError(`${option("x")} and ${option(kind)} must name two different columns.`);
  for (const [name, columns] of Object.entries({ by, aggOver: averaged })) {
    const taken = columns.find((column) => column === x || column === y);
    if (taken === undefined) continue;
    const role = taken === x ? "support" : "curve";
    throw new UsageError(
      `${option(name)}: ${table.choices([taken])} is not a grouping column, but the ${role}; leave it out, or name another ${role} with ${option(taken === x ? "x" : kind)}.`,
    );
  }
  if (kind === "pdf" && outOf !== 1)
    throw new UsageError(
      `${option("outOf")} goes with ${option("cdf")}, ${option("survival")} or ${option("hazard")}; leave it out for a density, which is scaled to an area of 1.`,
    );
  if (kind === "hazard" && outOf === "max")
    throw new UsageError(`With ${option("hazard")}, give ${option("outOf")} a number, such as 1000.`);
  if (kind === "hazard" && step)
    throw new UsageError(`Hazards are read as linear between their rows; leave out ${option("step")}.`);
  return { kind, x, y, by, averaged, step, outOf };
}

/** The columns that split the rows into curves. */
export const groupColumns = ({ by, averaged }: Pick<CurveLayout, "by" | "averaged">): number[] => [...by, ...averaged];

/** The columns that have no part in a layout. */
export function unusedColumns(table: Table, layout: CurveLayout): number[] {
  const used = new Set([layout.x, layout.y, ...groupColumns(layout)]);
  return table.columns.filter((column) => !used.has(column));
}
