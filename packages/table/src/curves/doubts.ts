import { listed, normalName, Occurrences, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type CurveLayout, MEANINGS } from "./layout";
import { CURVE_NAMES, isMass, lifeKind, lifeLetter, likelyKind } from "./names";
import type { CurveSettings } from "./options";
import { type CurveRows, joinedWithout } from "./rows";
import { areaOf, hasShape, isNearOne, isPowerOfTen, largest, type Points, sortedPoints } from "./shape";
import { massAdvice } from "./unknown-curve";

/** Fewer points than this rise to 1 and level off by chance. */
const FEWEST_FOR_A_CDF = 5;

/** The other columns of a life table that pass for its lx or its qx. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  m: "death rates, which are not chances",
  p: "chances of surviving one interval",
  L: "years lived",
};

/** Whether a density rises to 1 and levels off there, with an area that is not 1. */
function looksLikeCdf(points: Points): boolean {
  const { y } = points;
  const rises = y.slice(1).map((value, i) => value - y[i]);
  const levelsOff = Math.abs(y[y.length - 1] - 1) < 0.005 && 2 * rises[rises.length - 1] < largest(rises);
  return y.length >= FEWEST_FOR_A_CDF && levelsOff && hasShape("cdf", y) && !isNearOne(areaOf(points));
}

/** A doubt about the kind that the column of the curve is read as, going by its name and by the first curve. */
function doubtOfKind(table: Table, { kind, x, y }: CurveLayout, isGiven: boolean, rows: CurveRows): string | undefined {
  const [xs, ys] = rows.pointsOf(0);
  const first = (): Points => sortedPoints(xs, ys);
  const name = table.names[y];
  const start = `${table.name}: ${listed([name])} is read as ${MEANINGS[kind]}`;
  if (kind === "pdf" && isMass(name) && xs.every(Number.isInteger))
    return `${start}. ${massAdvice(table.nameFor(x), table.nameFor(y))}`;
  const lookalike = LOOKALIKES[lifeLetter(name) ?? ""];
  if (isGiven && kind !== "pdf" && lookalike && !isPowerOfTen(first().y[0]))
    return `${start}, but in a life table it holds ${lookalike}; name its lx with ${option("survival")}, or its qx with ${option("hazard")}.`;
  const named = CURVE_NAMES.get(normalName(name)) ?? lifeKind(name) ?? likelyKind(name);
  if (named && named !== kind && hasShape(named, first().y))
    return `${start}, but its name suggests otherwise; use ${option(named)} if it is ${MEANINGS[named]}.`;
  if (kind === "pdf" && !isGiven && isNearOne(largest(ys)) && looksLikeCdf(first()))
    return `${start}, but levels off at 1 as a cdf does; if it is one, name it with ${option("cdf")}.`;
  return undefined;
}

/** Whether reading a density as steps loses its last value. Nothing is lost if that is 0 or repeats the one before. */
const losesLastDensity = ({ y }: Points): boolean => y[y.length - 1] > 0 && y[y.length - 1] !== y[y.length - 2];

/** Whether hazards at ages that are years apart seem to be for one year: they leave most alive, or single years follow. */
function looksYearly({ x, y }: Points, whole: number): boolean {
  const left = y.slice(0, -1).reduce((share, chance) => share * (1 - chance / whole), 1);
  return x.some((age, i) => age - x[i - 1] > 1 && (left > 0.5 || x[i + 1] - age === 1));
}

/** The guessed label, if any, whose groups are pieces of one curve: each lies beyond the one before, and carries it on. */
function piecingLabel(
  { kind, by }: CurveLayout,
  rows: CurveRows,
  pointsOf: (group: number) => Points,
): number | undefined {
  const follows = (group: number, before: number): boolean => {
    const [{ x, y }, last] = [pointsOf(group), pointsOf(before)];
    const levels = [last.y[last.y.length - 1], y[0]];
    return x[0] > largest(last.x) && levels[0] !== levels[1] && hasShape(kind, levels);
  };
  const areInTurn = (groups: number[]): boolean =>
    groups
      .sort((a, b) => rows.pointsOf(a)[0][0] - rows.pointsOf(b)[0][0])
      .every((group, i) => i === 0 || follows(group, groups[i - 1]));
  return by.find((_, k) => {
    const wholes = joinedWithout(rows, k);
    return wholes.length < rows.labels.length && wholes.every(areInTurn);
  });
}

/** Warns where the numbers may not mean what the layout takes them for. `placeOf` names a group's row at an x. */
export function warnOfDoubts(
  table: Table,
  layout: CurveLayout,
  settings: CurveSettings,
  rows: CurveRows,
  placeOf: (group: number, x: number) => string,
  report: Report,
): void {
  const { kind, step, outOf } = layout;
  const [xName, yName] = table.namesOf([layout.x, layout.y]);
  const pointsOf = (group: number): Points => sortedPoints(rows.pointsOf(group)[0], rows.pointsOf(group)[1]);
  const doubt = doubtOfKind(table, layout, settings[kind] !== undefined, rows);
  if (doubt) report.warn(doubt);
  const piecing =
    !settings.by && (kind === "cdf" || kind === "survival") ? piecingLabel(layout, rows, pointsOf) : undefined;
  if (piecing !== undefined)
    report.warn(
      `${table.name}: the groups of ${table.choices([piecing])} carry on from one another, so they may be pieces of one curve; if so, leave it out with ${option("ignore")}, or else name the labels with ${option("by")}.`,
    );

  /** Warns once of the groups for which `find` gives the x of a doubtful row. */
  function warnOfGroups(what: string, find: (points: Points) => number | false): void {
    const found = new Occurrences();
    for (const group of rows.labels.keys()) {
      const at = find(pointsOf(group));
      if (at !== false) found.add(() => `${placeOf(group, at)}${kind === "pdf" ? "" : `, with ${xName} ${at}`}`);
    }
    found.report(report, "group", what);
  }

  if (kind === "pdf" && step)
    warnOfGroups(
      "had a last density that is not used, since no further row ends its step",
      (points) => losesLastDensity(points) && largest(points.x),
    );
  const isLate = `started above 0, so that results are conditional on surviving to the first row`;
  if (outOf === "max" && settings.outOf === undefined)
    warnOfGroups(
      `${isLate} (give the number at birth with ${option("outOf")} to count from there)`,
      ({ x, y }) => x[0] > 0 && !isPowerOfTen(y[0]) && x[0],
    );
  if (kind === "hazard" && lifeKind(yName) === kind) {
    warnOfGroups(isLate, ({ x }) => x[0] > 0 && x[0]);
    if (!rows.hasBands)
      warnOfGroups(
        `skipped ages; ${listed([yName])} is read as the chance until the next row, so chances for one year need a row for each year`,
        (points) => looksYearly(points, outOf as number) && points.x[0],
      );
  }
  if (kind === "survival" && rows.hasBands && outOf !== "max")
    warnOfGroups(
      `had lost some before its first band; each value is read at the start of its band, so write the ends as ${xName} if it holds there`,
      ({ x, y }) => y[0] < outOf && x[0],
    );
}
