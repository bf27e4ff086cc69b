import { listed, normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { hasColumns, namedColumn, snakeCase } from "../columns";
import type { CurveLayout } from "./layout";
import type { CurveSettings } from "./options";

const KINDS = ["pdf", "cdf", "survival"] as const;
const X_NAMES = ["rt", "x"];
const CURVE_NAMES = { pdf: ["dens", "pdf", "density"], cdf: ["cdf"], survival: ["surv", "survival", "km_estimate"] };
const ALL_CURVE_NAMES = Object.values(CURVE_NAMES).flat();

/**
 * The counts and limits beside a survival curve, as R's survival and broom, lifelines, statsmodels, Stata and SAS name
 * them.
 */
const SURVIVAL_STATISTIC =
  /^((n|num|number)_?)?(at_)?(risk|events?|censor(ed)?|deaths?|observed|removed|entrance|failed|fail|left|lost)$|^(std|standard)_?(err(or)?|chaz)$|^(cumhaz|failure|se)$|_se$|(^|_)(conf_(low|high)|lower|upper|[lu]cl|[lu]b)(_|$)/;

/** Makes a test for whether a row is the header of a table of curves. */
export function isCurveHeader({ x, pdf, cdf, survival }: CurveSettings): (names: readonly string[]) => boolean {
  return (
    hasColumns(x, pdf, cdf, survival) ?? ((names) => names.some((name) => ALL_CURVE_NAMES.includes(normalName(name))))
  );
}

/** Finds x among the `free` columns: it has one of the `names`, or else is the only numeric column that varies. */
function xColumn(table: Table, free: readonly number[], names: readonly string[]): number {
  const known = table.find(...names);
  if (known !== undefined && free.includes(known)) return known;
  const numeric = free.filter((column) => table.isNumeric(column));
  const varying = numeric.length > 1 ? numeric.filter((column) => !table.isRepetitive(column)) : numeric;
  if (varying.length === 1) return varying[0];
  throw new UsageError(
    `${table.name} has no column "rt" or "x"; name the support with ${option("x")}, one of ${listed(table.namesOf(free))}.`,
  );
}

/** Finds the kind of curve, and the column that holds it. */
function curveColumn(table: Table, settings: CurveSettings): [CurveLayout["kind"], number] {
  const [named, second] = KINDS.filter((kind) => settings[kind] !== undefined);
  if (second) throw new UsageError(`Give ${option(named)} or ${option(second)}, not both.`);
  for (const kind of named ? [named] : KINDS) {
    const column = namedColumn(table, settings[kind], kind) ?? table.find(...CURVE_NAMES[kind]);
    if (column !== undefined) return [kind, column];
  }
  throw new UsageError(
    `${table.name} has no column "dens", "pdf", "density", "cdf" or "survival"; name one of ${listed(table.namesOf(table.columns))} with ${option("pdf")} or ${option("cdf")}, or with ${option("survival")}.`,
  );
}

/** Finds the columns of x, of the curve and of the groups. */
export function guessCurveLayout(table: Table, settings: CurveSettings): CurveLayout {
  const [kind, y] = curveColumn(table, settings);
  const named = namedColumn(table, settings.x, "x");
  const isNamed = (column: number, names: string[]): boolean => names.includes(normalName(table.names[column]));
  // A column that is named like a survival curve may be a label if its first two cells are equal.
  const isCurve = (column: number): boolean =>
    isNamed(column, [...CURVE_NAMES.pdf, ...CURVE_NAMES.cdf, "densscaled"]) ||
    (isNamed(column, CURVE_NAMES.survival) && table.isNumeric(column) && !table.isRepetitive(column));
  const others = table.columns.filter((column) => column !== y && column !== named);
  const survivalStatistics = others.filter(
    (column) =>
      kind === "survival" && SURVIVAL_STATISTIC.test(snakeCase(table.names[column])) && table.isNumeric(column),
  );
  const free = others.filter((column) => !isCurve(column) && !survivalStatistics.includes(column));
  const x = named ?? xColumn(table, free, kind === "survival" ? [...X_NAMES, "time", "timeline"] : X_NAMES);
  if (x === y) throw new UsageError("The support and the density must be two different columns.");
  const groups = free.filter((column) => column !== x && !(isNamed(x, X_NAMES) && isNamed(column, X_NAMES)));
  const averaged = (settings.aggOver ?? []).map((name) => table.require(name, "aggOver"));
  const notGroup = averaged.find((column) => !groups.includes(column));
  if (notGroup !== undefined)
    throw new UsageError(`${option("aggOver")}: ${listed([table.names[notGroup]])} is not a grouping column.`);
  const otherCurves = others.filter(
    (column) => column !== x && !groups.includes(column) && !survivalStatistics.includes(column),
  );
  return { kind, x, y, groups, averaged, otherCurves, survivalStatistics };
}
