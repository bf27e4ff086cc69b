import { Occurrences, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import { type Bin, describeBin, isFiniteRange, resolutionOf, withEdges } from "./bin";
import { decimalSum } from "./edges";
import type { HistogramLayout } from "./layout";
import type { BinRows } from "./rows";

/** The sorted bins of one histogram, by how each meets the next. */
interface Joints {
  readonly step: number;
  /** Those that end a step before the next, as 10-19 before 20-29 does. */
  readonly stepped: Bin[];
  /** Those that end where the next starts, as 10-20 before 20-30 does. */
  readonly shared: Bin[];
  /** Those before a gap that is too narrow to be an empty band, as 10-18 before 20-29 is. */
  readonly short: Bin[];
}

/** Whether band i runs into the open bin, as 10-15 does between 0-4, 5-9 and 15+. It is a step wider than the others. */
function overshoots(bins: readonly Bin[], i: number, step: number): boolean {
  const [{ lower, upper }, next] = [bins[i], bins[i + 1]];
  if (i < 2 || next?.upper !== Infinity || next.lower !== upper || !/\+|\b(or|and) /i.test(next.label ?? ""))
    return false;
  return bins.slice(i - 2, i).every((bin) => decimalSum(bin.upper - bin.lower, step) === decimalSum(upper, -lower));
}

function jointsOf(bins: readonly Bin[]): Joints {
  const step = resolutionOf(bins);
  const joints: Joints = { step, stepped: [], shared: [], short: [] };
  for (let i = 1; i < bins.length; i++) {
    const [bin, next] = [bins[i - 1], bins[i]];
    if (!bin.inclusive) continue;
    const areRanges = isFiniteRange(bin) && isFiniteRange(next);
    const gap = next.lower - bin.upper;
    if (gap === 0 && (areRanges || overshoots(bins, i - 1, step))) joints.shared.push(bin);
    else if ((bin.lower < bin.upper || isFiniteRange(next)) && decimalSum(bin.upper, step) === next.lower)
      joints.stepped.push(bin);
    else if (areRanges && gap > step && gap < Math.min(bin.upper - bin.lower, next.upper - next.lower))
      joints.short.push(bin);
  }
  // The 0 before 1-5 and 5-10 is a point mass, and breaks no pattern.
  return joints.shared.length > 0 ? { ...joints, stepped: joints.stepped.filter(isFiniteRange) } : joints;
}

/** For each histogram, the step of its whole bands. One whose ranges all share their edges, among others, has none. */
export function bandSteps(rows: readonly BinRows[]): (number | undefined)[] {
  const joints = rows.map(({ bins }) => jointsOf(bins));
  const hasBands = joints.some(({ stepped }) => stepped.length > 0);
  return joints.map(({ step, stepped, shared }) =>
    hasBands && stepped.length === 0 && shared.length > 0 ? undefined : step,
  );
}

/** Widens each of some sorted bands by a step, so that 10-19 ends at 20, and 20 at 21. */
export function widenBands(bins: readonly Bin[], step: number): Bin[] {
  const result: Bin[] = [];
  bins.forEach((bin, i) => {
    const next = bins[i + 1];
    // "Up to 10" before "10-19" ends at 10; "over 20" after "11-20" starts at 21.
    const meets =
      next !== undefined && next.lower === bin.upper && (next.upper < Infinity || overshoots(bins, i, step));
    const follows = i > 0 && bin.upper === Infinity && bin.lower === bins[i - 1].upper;
    const upper = bin.inclusive && !meets ? decimalSum(bin.upper, step) : bin.upper;
    result.push(withEdges(bin, follows ? result[i - 1].upper : bin.lower, upper));
  });
  return result;
}

/** Whether sorted bins are whole bands, as most of their joints show. Warns of those that break the pattern. */
export function guessBands(
  table: Table,
  { lower, isWide }: HistogramLayout,
  rows: readonly BinRows[],
  report: Report,
): "whole" | "exact" {
  const areLabels = lower === undefined;
  const breaks = new Occurrences();
  let isWhole = false;
  for (const { bins } of rows) {
    const { step, stepped, shared, short } = jointsOf(bins);
    // 0 to 1 and 2 to 3 are bins of width 1, with an empty one left out, unless they are labels that never share an edge.
    const areNarrow = bins.every((bin) => bin.upper - bin.lower < 1.5 * step || !isFiniteRange(bin));
    if (areNarrow && (!areLabels || shared.length > 0)) continue;
    const areBands = stepped.length > shared.length;
    isWhole ||= areBands;
    const odd = areBands ? [...shared, ...short] : stepped;
    breaks.add(
      () => `${table.place(odd[0].line, isWide ? odd[0].column : undefined)}, ${describeBin(odd[0])}`,
      odd.length,
    );
  }
  const [whole, exact] = [option("bands", "whole"), option("bands", "exact")];
  const reading = isWhole
    ? `which are read as whole bands (correct the edges, or confirm that with ${whole})`
    : `whose edges are read as they stand (correct them; or ${whole} makes 10-19 reach up to 20, and ${exact} keeps the gaps)`;
  breaks.report(report, "band", `broke the pattern of the others, ${reading}`);
  if (isWhole && !areLabels)
    report.warn(
      `${table.name}: the bins are read as bands, each up to the start of the next; ${exact} keeps the gaps.`,
    );
  return isWhole ? "whole" : "exact";
}
