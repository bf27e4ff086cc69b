import { DataError, listed, option } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type CurveColumn, guessOtherColumns } from "./guess-columns";
import { guessCurve } from "./guess-curve";
import { guessSteps } from "./guess-steps";
import { type CurveLayout, completeLayout, givenLayout, type PartialLayout } from "./layout";
import { lifeKind } from "./names";
import type { CurveSettings } from "./options";
import { type Preview, previewOf, valuesOf } from "./preview";
import { largest } from "./shape";
import { unknownCurve } from "./unknown-curve";

/** A layout, and what the user should be told about the guesses in it. */
export interface GuessedLayout {
  readonly layout: CurveLayout;
  readonly warnings: readonly string[];
}

/** A life table's lx is out of its first value. A column that the user names is left alone if it holds probabilities. */
function guessOutOf(preview: Preview, given: PartialLayout, { kind, y }: CurveColumn): "max" | undefined {
  const isSurvivors = kind === "survival" && lifeKind(preview.table.names[y]) === kind;
  return isSurvivors && (given.y === undefined || largest(valuesOf(preview, y)) > 1) ? "max" : undefined;
}

/** The layout that the settings give, with guesses for what they leave open, if the table allows those. */
export function guessCurveLayout(table: Table, settings: CurveSettings): GuessedLayout {
  const given = givenLayout(table, settings);
  if (!table.mayGuess) return { layout: completeLayout(table, given), warnings: [] };
  const preview = previewOf(table);
  const curve = given.kind && given.y !== undefined ? { kind: given.kind, y: given.y } : guessCurve(preview, given);
  if (!curve && preview.numbers[0].length === 0) throw new DataError(`${table.name} has no rows of data.`);
  const refusal = curve ? undefined : unknownCurve(preview, given);
  if (refusal) throw refusal;
  if (!curve) return { layout: completeLayout(table, given), warnings: [] };

  const { x, by, statistics, passedOver } = guessOtherColumns(preview, given, curve);
  const outOf = given.outOf ?? guessOutOf(preview, given, curve);
  const columns = completeLayout(table, { ...given, ...curve, x, by, outOf });
  const steps = given.step === undefined ? guessSteps(preview, columns) : undefined;
  const layout = { ...columns, step: given.step ?? steps === "proven" };

  const names = (some: readonly number[]): string => listed(some.map((column) => table.nameFor(column)));
  const warnings: string[] = [];
  if (passedOver.length > 0)
    warnings.push(`${table.name}: using ${names([layout.x, layout.y])}, and ignoring ${names(passedOver)}.`);
  const hasCounts = statistics.length > 0 && !lifeKind(table.names[layout.y]);
  if (given.step === undefined && !layout.step && (hasCounts || steps))
    warnings.push(
      `${table.name} looks like ${layout.kind === "cdf" ? "an ECDF" : "a Kaplan–Meier table"}, but is read as linear between its rows; ${option("step")} reads it as steps, and ${option("step", "false")} keeps it linear.`,
    );
  return { layout, warnings };
}
