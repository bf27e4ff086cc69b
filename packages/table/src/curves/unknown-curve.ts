import { listed, option, UsageError } from "@q/base/internal";
import { guessOtherColumns } from "./guess-columns";
import { type CurveKind, KINDS, MEANINGS, type PartialLayout } from "./layout";
import { isAge, isMass, isTime, lifeKind, lifeLetter } from "./names";
import { type Preview, valuesOf, varies } from "./preview";
import { areaOf, hasDistinctX, hasShape, isNearOne, isPlausible, largest, outOfAdvice, type Points } from "./shape";

/** A message that weighs more columns than this is not read to its end. */
const MOST_COLUMNS = 60;

/** The names of the levels in a list of quantiles. */
const LEVELS = /^(p|probs?|probability|percentiles?|quantiles?)$/i;

/** A way to read a column that its numbers allow. */
interface Reading {
  readonly kind: CurveKind;
  readonly x: number;
  readonly y: number;
  /** Whether x would have to be named. */
  readonly needsX: boolean;
  readonly curves: readonly Points[];
}

/** Where probabilities of single values belong. They are no density, which would spread them between the values. */
export const massAdvice = (x: string, y: string): string =>
  `Probabilities of single values are weights, for q weighted --value ${listed([x])} --weight ${listed([y])} --type 1 or the library's readSamples.`;

/** The kinds that a column may hold, going by its name. In a life table, only lx and qx are curves. */
function kindsByName(name: string): readonly CurveKind[] {
  const kind = lifeKind(name);
  if (isMass(name) || isAge(name) || isTime(name) || lifeLetter(name) === "L") return [];
  return kind ? [kind] : lifeLetter(name) ? [] : KINDS;
}

/** Tries each numeric column as each kind of curve, with the guesses that would follow. */
function readingsOf(preview: Preview, given: PartialLayout): Reading[] {
  const { table } = preview;
  const taken = [given.x, ...given.averaged, ...(given.by ?? [])];
  const numeric = table.columns.filter((column) => preview.isNumeric[column] && !taken.includes(column));
  const varying = numeric.filter((column) => varies(preview, column));
  const firstGrid = varying.find((column) => !table.isRepetitive(column));
  // A constant is offered only where nothing else can be the curve.
  const candidates = varying.length > (given.x === undefined ? 1 : 0) ? varying : numeric;

  const holdsLevels = (column: number): boolean =>
    LEVELS.test(table.names[column]) || table.previewOf(column).some((text) => text.endsWith("%"));

  function readingOf(kind: CurveKind, y: number): Reading[] {
    const guessed = guessOtherColumns(preview, given, { kind, y });
    const needsX = guessed.x === undefined;
    const { x, curves } = needsX ? guessOtherColumns(preview, { ...given, x: firstGrid }, { kind, y }) : guessed;
    // A table has its support before its curves, unless it lists quantiles.
    const isEarly = y === firstGrid && given.x === undefined && !(kind === "cdf" && holdsLevels(y));
    if (x === undefined || x === y || (isEarly && y < x)) return [];
    const isNamed = lifeKind(table.names[y]) !== undefined;
    // Values that are highest at the last age are chances of death, perhaps per 1,000, sooner than a density.
    const peaksLast = (curve: Points): boolean =>
      preview.isAge[x] && curve.y[curve.y.length - 1] === largest(curve.y) && !isNearOne(areaOf(curve));
    function allows(curve: Points): boolean {
      if (isNamed || (kind === "hazard" && peaksLast(curve) && largest(curve.y) <= 1000))
        return hasDistinctX(curve) && hasShape(kind, curve.y);
      return isPlausible(kind, curve) && !(kind === "pdf" && candidates === varying && peaksLast(curve));
    }
    // Single rows have any shape. A preview may cut one group short.
    if (curves.filter((curve) => curve.x.length === 1).length > (preview.isWhole ? 0 : 1)) return [];
    const isCurve = (curve: Points): boolean =>
      new Set(curve.y).size > 1 ||
      (candidates !== varying && curve.y.length > 1 && (kind === "pdf" || kind === "hazard"));
    return curves.some(isCurve) && curves.every(allows) ? [{ kind, x, y, needsX, curves }] : [];
  }
  const readings = candidates.flatMap((y) => kindsByName(table.names[y]).flatMap((kind) => readingOf(kind, y)));
  // Quantiles rise with their levels, but are no cdf of those.
  const levels = readings.filter(({ kind, y }) => kind === "cdf" && holdsLevels(y)).map(({ y }) => y);
  return readings.filter(({ x }) => !levels.includes(x));
}

/** `--cdf "a" or "b" for the share …`, with a scale for the columns that exceed 1. */
function describe(
  { table, isWhole }: Preview,
  kind: CurveKind,
  readings: readonly Reading[],
  given: PartialLayout,
): string {
  const columns = readings.map(({ y, curves }) => {
    const tops = curves.map((curve) => largest(curve.y));
    const top = largest(tops);
    const needsScale =
      kind !== "pdf" && top > 1 && given.outOf === undefined && (kind === "hazard" || !lifeKind(table.names[y]));
    const scale = needsScale
      ? ` (with ${outOfAdvice(kind, top, new Set(tops).size === 1 && (isWhole || kind === "survival"))})`
      : "";
    return `${table.choices([y])}${scale}`;
  });
  return `${option(kind)} is ${MEANINGS[kind]}, which may be ${columns.join(" or ")}.`;
}

/** The refusal of a table in which no column is known as a curve. It offers the readings that the numbers allow, and is undefined if it finds none. */
export function unknownCurve(preview: Preview, given: PartialLayout): UsageError | undefined {
  const { table } = preview;
  if (table.columns.length > MOST_COLUMNS) return undefined;
  const readings = readingsOf(preview, given);
  const kinds = KINDS.filter((kind) => readings.some((reading) => reading.kind === kind));
  const sentences = kinds.map((kind) =>
    describe(
      preview,
      kind,
      readings.filter((reading) => reading.kind === kind),
      given,
    ),
  );
  const open = readings.find(({ needsX }) => needsX);
  if (open) sentences.push(`Name the support too, as with ${option("x", listed([table.nameFor(open.x)]))}.`);

  const addsUp = ({ x, y }: Points): boolean => x.every(Number.isInteger) && isNearOne(y.reduce((a, b) => a + b));
  const masses =
    table.columns.find((column) => isMass(table.names[column]) && valuesOf(preview, column).length > 0) ??
    readings.find(({ kind, curves }) => kind === "pdf" && curves.every(addsUp))?.y;
  const values = masses === undefined ? undefined : guessOtherColumns(preview, given, { kind: "pdf", y: masses }).x;
  if (masses !== undefined && values !== undefined)
    sentences.push(massAdvice(table.nameFor(values), table.nameFor(masses)));

  const rates = table.columns.find((column) => lifeLetter(table.names[column])?.toLowerCase() === "m");
  if (rates !== undefined && kinds.length === 0)
    sentences.push(
      `${table.choices([rates])} holds death rates, and ${option("hazard")} takes chances: add a column qx = 1 - exp(-n * mx), with n the years to the next row.`,
    );

  if (sentences.length === 0) return undefined;
  const naming = kinds.length > 0 ? `; name it with ${kinds.map((kind) => option(kind)).join(" or ")}` : "";
  return new UsageError(`${table.name}: q cannot tell which column is the curve${naming}. ${sentences.join(" ")}`);
}
