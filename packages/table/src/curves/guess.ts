import { listed, normalName, option, UsageError } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { hasColumns, namedColumn, rolesOf, wordsOf } from "../columns";
import type { ColumnRole } from "../forecasts/roles";

/** The flags that say how a table holds densities, cdfs or survival curves. */
export interface DensityFlags {
  readonly x?: string;
  readonly pdf?: string;
  readonly cdf?: string;
  readonly survival?: string;
  /** Each value holds from its x to the next. */
  readonly step?: boolean;
  readonly aggOver?: readonly string[];
}

/** The columns of such a table. */
export interface DensityLayout {
  readonly kind: "pdf" | "cdf" | "survival";
  readonly x: number;
  readonly y: number;
  readonly groups: readonly number[];
  /** Those of the groups' columns that are averaged over. */
  readonly averaged: readonly number[];
  /** Other tabulated functions, which would put each row in a group of its own. */
  readonly dropped: readonly number[];
  /** The counts and the limits that come with an estimated survival curve, which would too. */
  readonly companions: readonly number[];
}

const KINDS = ["pdf", "cdf", "survival"] as const;
const X_NAMES = ["rt", "x"];
const NAMES = { pdf: ["dens", "pdf", "density"], cdf: ["cdf"], survival: ["surv", "survival", "km_estimate"] };
const FUNCTIONS = Object.values(NAMES).flat();
const MEANINGS = { pdf: "the density", cdf: "the cdf", survival: "the survival curve, 1 − F" };

/** As R's survival and broom, lifelines, statsmodels, Stata and SAS name them. */
const COMPANION =
  /^((n|num|number)_?)?(at_)?(risk|events?|censor(ed)?|deaths?|observed|removed|entrance|failed|fail|left|lost)$|^(std|standard)_?(err(or)?|chaz)$|^(cumhaz|failure|se)$|_se$|(^|_)(conf_(low|high)|lower|upper|[lu]cl|[lu]b)(_|$)/;

/** The test for the header of a density table. */
export function isDensityHeader({ x, pdf, cdf, survival }: DensityFlags): (names: readonly string[]) => boolean {
  return hasColumns(x, pdf, cdf, survival) ?? ((names) => names.some((name) => FUNCTIONS.includes(normalName(name))));
}

/** The support among the columns left: a known name, or else the only numeric one that does not repeat. */
function supportColumn(table: Table, free: readonly number[], names: readonly string[]): number {
  const known = table.find(...names);
  if (known !== undefined && free.includes(known)) return known;
  const numeric = free.filter((column) => table.isNumeric(column));
  const varying = numeric.length > 1 ? numeric.filter((column) => !table.isRepetitive(column)) : numeric;
  if (varying.length === 1) return varying[0];
  throw new UsageError(
    `${table.name} has no column "rt" or "x"; name the support with ${option("x")}, one of ${listed(table.namesOf(free))}.`,
  );
}

function functionColumn(table: Table, flags: DensityFlags): [DensityLayout["kind"], number] {
  const [named, second] = KINDS.filter((kind) => flags[kind] !== undefined);
  if (second) throw new UsageError(`Give ${option(named)} or ${option(second)}, not both.`);
  for (const kind of named ? [named] : KINDS) {
    const column = namedColumn(table, flags[kind], kind) ?? table.find(...NAMES[kind]);
    if (column !== undefined) return [kind, column];
  }
  throw new UsageError(
    `${table.name} has no column "dens", "pdf", "density", "cdf" or "survival"; name one of ${listed(table.namesOf(table.columns))} with ${option("pdf")} or ${option("cdf")}, or with ${option("survival")}.`,
  );
}

/** Finds the support, the tabulated function and the columns that group. */
export function densityLayout(table: Table, flags: DensityFlags): DensityLayout {
  const [kind, y] = functionColumn(table, flags);
  const named = namedColumn(table, flags.x, "x");
  const isNamed = (column: number, names: string[]): boolean => names.includes(normalName(table.names[column]));
  // A column that starts with two equal cells, and is named like a survival curve, may well label densities.
  const isFunction = (column: number): boolean =>
    isNamed(column, [...NAMES.pdf, ...NAMES.cdf, "densscaled"]) ||
    (isNamed(column, NAMES.survival) && table.isNumeric(column) && !table.isRepetitive(column));
  const others = table.columns.filter((column) => column !== y && column !== named);
  const companions = others.filter(
    (column) => kind === "survival" && COMPANION.test(wordsOf(table.names[column])) && table.isNumeric(column),
  );
  const free = others.filter((column) => !isFunction(column) && !companions.includes(column));
  const x = named ?? supportColumn(table, free, kind === "survival" ? [...X_NAMES, "time", "timeline"] : X_NAMES);
  if (x === y) throw new UsageError("The support and the density must be two different columns.");
  const groups = free.filter((column) => column !== x && !(isNamed(x, X_NAMES) && isNamed(column, X_NAMES)));
  const averaged = (flags.aggOver ?? []).map((name) => table.require(name, "aggOver"));
  const stray = averaged.find((column) => !groups.includes(column));
  if (stray !== undefined)
    throw new UsageError(`${option("aggOver")}: ${listed([table.names[stray]])} is not a grouping column.`);
  const dropped = others.filter((column) => column !== x && !groups.includes(column) && !companions.includes(column));
  return { kind, x, y, groups, averaged, dropped, companions };
}

/** The role of every column of a table of densities. */
export function densityRoles(table: Table, flags: DensityFlags): ColumnRole[] {
  const { kind, x, y, groups, averaged } = densityLayout(table, flags);
  return rolesOf(table, [
    [x, "value", "the support"],
    [y, kind === "pdf" ? "weight" : "level", `${MEANINGS[kind]}, ${flags.step ? "in steps" : "linear between rows"}`],
    ...groups.map((column) => [column, "label", averaged.includes(column) ? "averaged over" : undefined] as const),
  ]);
}
