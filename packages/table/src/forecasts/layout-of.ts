import { showValue } from "@q/base";
import { normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Given, givenColumns, givenShape } from "./given-shape";
import { findAnnotations } from "./guess/annotations";
import type { Guess } from "./guess/context";
import { guessShape } from "./guess/guess-shape";
import { columnsOf, type ForecastLayout, type Shape } from "./layout";
import type { LayoutSettings } from "./options";

/** Refuses the options that a table of this shape has no use for. */
function checkUse(table: Table, shape: Shape, given: Given, { outputType = "quantile" }: LayoutSettings): void {
  if (outputType !== "quantile" && shape.kind !== "long")
    throw new UsageError(
      `${option("outputType", outputType)} needs a long table, which ${table.name} is not; leave it out, or name the two columns with ${option("level")} and ${option("value")}.`,
    );
  const used = new Set(columnsOf(shape));
  for (const [name, columns] of Object.entries({
    value: [given.value],
    series: given.series,
    typeColumn: [given.type],
  }))
    if (columns?.some((column) => typeof column === "number" && !used.has(column)))
      throw new UsageError(`${option(name)} has no use in the layout that ${table.name} is read in; leave it out.`);
}

/** The columns that stay labels although the shape uses them: a column of types that is a key, and point estimates. */
function keptColumns(table: Table, shape: Shape, { keys, levels }: Given): (number | undefined)[] {
  if (shape.kind === "wide" || shape.kind === "levels") return [];
  if (shape.kind !== "intervals") return keys?.filter((column) => column === shape.type) ?? [];
  const points = levels.filter(({ level }) => level === "point");
  return [shape.type, ...points.map(({ name }) => table.require(name, "quantiles"))];
}

/** A name for the label that tells the forecasts of a row apart, which no column has. */
function seriesLabelFor(table: Table, hasModel: boolean): string {
  const isFree = (name: string): boolean => !table.columns.some((column) => normalName(table.names[column]) === name);
  return ["model", "variable", "series", "prefix"].slice(hasModel ? 1 : 0).find(isFree) ?? "variable_";
}

/**
 * The layout of a table of forecasts: what the settings say, and a guess at the rest if the table allows one. The
 * columns `extras`, which other options use, become labels. `warnings` name the doubts that the guess has left.
 */
export function layoutOf(
  table: Table,
  settings: LayoutSettings,
  extras: readonly number[],
): { layout: ForecastLayout; warnings: readonly string[] } {
  const given = givenColumns(table, settings);
  const { keys } = given;
  const guess: Guess & { model?: number } = table.mayGuess
    ? guessShape(table, given, settings, extras)
    : { shape: givenShape(table, given, settings), model: given.model ?? undefined };
  const { shape, model, unused = [], kept = [], warnings = [] } = guess;
  checkUse(table, shape, given, settings);

  const taken = new Set<number | undefined>([
    ...columnsOf(shape),
    ...unused.filter((column) => !keys?.includes(column)),
  ]);
  for (const column of [...kept, ...keptColumns(table, shape, given)]) taken.delete(column);
  const clash = [model, ...(keys ?? [])].find((column) => taken.has(column));
  if (clash !== undefined)
    throw new UsageError(
      `${option(clash === model ? "model" : "keys")}: ${showValue(table.names[clash])} holds levels or values; name a column of labels.`,
    );
  const labels = table.columns.filter((column) => !taken.has(column));

  const others = labels.filter((column) => column !== model && !extras.includes(column));
  const notes = keys
    ? new Map(others.filter((column) => !keys.includes(column)).map((column) => [column, "not among the keys"]))
    : table.mayGuess
      ? findAnnotations(table, shape, others, model !== undefined)
      : new Map<number, string>();
  for (const column of extras) if (column !== model) notes.set(column, "used by an option");
  const annotations = [...notes].map(([column, note]) => ({ column, note }));
  const hasSeveral = shape.kind !== "long" && shape.series.length > 1;
  const seriesLabel = hasSeveral ? seriesLabelFor(table, model !== undefined) : undefined;
  return { layout: { ...shape, labels, model, annotations, seriesLabel }, warnings };
}
