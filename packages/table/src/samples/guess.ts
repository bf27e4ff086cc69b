import { showValue } from "@q/base";
import { option, type Report, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { namedColumn } from "../columns";
import { checkFirstRow } from "./first-row";
import { askForValue, guessValue, refuseBins } from "./guess-value";
import type { SampleLayout } from "./layout";
import { isCountName, isSamplingWeightName } from "./names";
import type { SampleSettings } from "./options";
import { areDistinct, couldBeCounts, firstCells } from "./preview";

/** Warns if one of the `unused` columns seems to weigh a sample that is read without weights. */
function warnOfUnusedWeights(table: Table, { value, by }: SampleLayout, unused: number[], report: Report): void {
  const weights = unused.find((column) => {
    const name = table.names[column];
    if (isCountName(name))
      return couldBeCounts(table, column) && unused.length === 1 && areDistinct(table, [value, ...by]);
    return isSamplingWeightName(name) && table.isNumeric(column) && new Set(firstCells(table, column)).size > 1;
  });
  if (weights === undefined) return;
  const name = showValue(table.nameFor(weights));
  report.warn(
    `${table.name}: each row counts once. If ${name} holds counts or weights, give ${option("weight", name)}; if not, ${option("ignore", name)}.`,
  );
}

/**
 * Finds the columns of a sample. Only that of the values is ever guessed, outside the columns `taken`, and only if the
 * settings do not name it.
 */
export function guessSampleLayout(
  table: Table,
  settings: SampleSettings,
  report: Report,
  taken: readonly (number | undefined)[] = [],
): SampleLayout {
  const weight = namedColumn(table, settings.weight, "weight");
  const by = table.requireAll(settings.by ?? [], "by");
  const used = new Set([weight, ...by, ...taken]);
  const free = table.columns.filter((column) => !used.has(column));
  const named = namedColumn(table, settings.value, "value");
  if (named === undefined && !table.mayGuess && table.columns.length > 1)
    throw new UsageError(`${table.name} is read with no guess, so ${askForValue(table, table.columns)}`);
  const value = named ?? guessValue(table, free, settings, report);
  const layout = { value, weight, by };
  // Such cells are no numbers, so this only words an error better, and is no guess.
  if (!table.isNumeric(value)) refuseBins(table, value);
  checkFirstRow(table, value, report);
  const unused = free.filter((column) => column !== value);
  if (table.mayGuess && weight === undefined) warnOfUnusedWeights(table, layout, unused, report);
  return layout;
}
