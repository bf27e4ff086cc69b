import { type CurveColumn, guessOtherColumns } from "./guess-columns";
import { isProductLimit } from "./guess-steps";
import { KINDS, type PartialLayout } from "./layout";
import { CURVE_NAMES, isLifeCurve, isStepCurve, isSurvivalStatistic, lifeKind, lifeLetter, likelyKind } from "./names";
import { type Preview, valuesOf, varies } from "./preview";
import { hasDistinctX, hasShape, isPowerOfTen, largest, type Points } from "./shape";

/** Two points rise or fall whatever they are, so a name that only suggests a curve needs more. */
const FEWEST_POINTS = 3;

/** The cdf of a constant density is a straight line, to within this share of its rise if it has two decimals. */
const STRAIGHT = 0.01;

function isStraight({ x, y }: Points): boolean {
  const last = x.length - 1;
  const rise = y[last] - y[0];
  return y.every(
    (p, i) => !(Math.abs(p - y[0] - (rise * (x[i] - x[0])) / (x[last] - x[0])) > STRAIGHT * Math.abs(rise)),
  );
}

/** The columns that have the name of a curve, best first. */
function namedCurves({ table }: Preview): CurveColumn[] {
  return [...CURVE_NAMES].flatMap(([name, kind]) => {
    const y = table.find(name);
    return y === undefined ? [] : [{ kind, y }];
  });
}

/** A life table's lx and its qx, where each is there once and has the numbers of one. */
function lifeCurves(preview: Preview, given: PartialLayout): CurveColumn[] {
  const { table } = preview;
  // Lx is the years lived, unless it starts at a radix and so is lx in a header of capitals.
  const isYearsLived = (column: number): boolean =>
    lifeLetter(table.names[column]) === "L" &&
    !(valuesOf(preview, column)[0] > 1 && isPowerOfTen(valuesOf(preview, column)[0]));
  const couldBeAge = (x: number, y: number): boolean =>
    x === given.x || preview.isAge[x] || (x < y && valuesOf(preview, x).every((age) => age >= 0));
  const found = KINDS.map((kind) => {
    const all = table.columns.filter((column) => lifeKind(table.names[column]) === kind && !isYearsLived(column));
    const small = all.filter((column) => lifeLetter(table.names[column]) !== "L");
    return (small.length > 0 ? small : all).filter((y) => preview.isNumeric[y]).map((y) => ({ kind, y }));
  });
  // Two of a kind are two populations side by side.
  if (found.some(({ length }) => length > 1)) return [];
  return found.flat().filter((curve) => {
    if (!isLifeCurve(table.names[curve.y])) return false;
    const { x, curves: all } = guessOtherColumns(preview, given, curve);
    // In physics, qx is a part of a vector or of a quaternion.
    if (table.names.some((name) => /^q_?y$/i.test(name)) || (x !== undefined && !couldBeAge(x, curve.y))) return false;
    const curves = all.filter(hasDistinctX);
    // A single faulty group is reported with its line when it is read.
    return 2 * curves.filter(({ y }) => hasShape(curve.kind, y)).length >= curves.length;
  });
}

/** The columns whose name suggests a cdf or a survival curve, and whose numbers agree. */
function likelyCurves(preview: Preview, given: PartialLayout): CurveColumn[] {
  const { table } = preview;
  const hasStatistics = table.namesOf(table.columns).some(isSurvivalStatistic);
  return table.columns.flatMap((y): CurveColumn[] => {
    const name = table.names[y];
    // This is broom's word for any estimate, so only the counts beside it can show it to be a survival curve.
    const isEstimate = hasStatistics && name.toLowerCase() === "estimate";
    const kind = isEstimate ? "survival" : likelyKind(name);
    if (kind === undefined || !varies(preview, y)) return [];
    const { x, by, curves, passedOver } = guessOtherColumns(preview, given, { kind, y });
    if (x === undefined) return [];
    const outOf = given.outOf ?? 1;
    if (isProductLimit(preview, { kind, x, y, by, averaged: given.averaged, step: true, outOf })) return [{ kind, y }];
    // One letter says little where other columns might be the curve, and by age "F" may be the females.
    const isVague = name.length === 1 && (passedOver.length > 0 || (name === "F" && preview.isAge[x]));
    if (isEstimate || isVague) return [];
    const top = largest(valuesOf(preview, y));
    const isInScale =
      outOf === "max" || (kind === "cdf" && preview.isWhole ? Math.abs(top / outOf - 1) < STRAIGHT : top <= outOf);
    const agrees =
      isInScale && curves.every((curve) => (isStepCurve(name) || hasDistinctX(curve)) && hasShape(kind, curve.y));
    return agrees && curves.some((curve) => curve.y.length >= FEWEST_POINTS) ? [{ kind, y }] : [];
  });
}

/** Finds the column of the curve and its kind, by a name that the numbers agree with. */
export function guessCurve(preview: Preview, given: PartialLayout): CurveColumn | undefined {
  const taken = [given.x, ...given.averaged, ...(given.by ?? [])];
  const isFree = ({ y }: CurveColumn): boolean => !taken.includes(y);
  const named = namedCurves(preview).filter(isFree);
  const isCurved = ({ y }: CurveColumn): boolean => preview.isNumeric[y] && varies(preview, y);
  const [first] = named;
  // A long curve may start with more zeros than the preview has rows.
  const isFlatStart = ({ y }: CurveColumn): boolean => !preview.isWhole && valuesOf(preview, y)[0] === 0;
  if (first && (isCurved(first) || isFlatStart(first))) return first;

  // A column that never varies is a label, whatever its name, while another can be the curve.
  const all = [...named, ...lifeCurves(preview, given), ...likelyCurves(preview, given)].filter(isFree);
  const curve = all.find(isCurved);
  if (!curve)
    return all.find((flat) => !guessOtherColumns(preview, given, flat).passedOver.some((y) => varies(preview, y)));
  const isCdfOfFirst =
    first?.kind === "pdf" &&
    preview.isNumeric[first.y] &&
    (curve.kind === "cdf" || curve.kind === "survival") &&
    guessOtherColumns(preview, given, curve).curves.every(({ x, y }) => {
      const slope = Math.abs(y[y.length - 1] - y[0]) / (x[x.length - 1] - x[0]);
      return isStraight({ x, y }) && Math.abs(slope / valuesOf(preview, first.y)[0] - 1) <= STRAIGHT;
    });
  return isCdfOfFirst ? first : curve;
}
