import type { CurveLayout } from "./layout";
import { crossed, curvesOf, groupCount, groupsBy, type Partition, type Preview, valuesOf } from "./preview";
import { hasDistinctX, hasShape, isEvenlySpaced } from "./shape";

/** Two curves whose rows take turns fall into one order of this many levels about once in 70 tables. */
const MANY_LEVELS = 8;

/**
 * The columns among `candidates` that hold a number for each row, as a second curve does, and no label. As a label such
 * a column would leave rows alone or tear one curve apart, and without it the rows still form curves.
 */
export function measuredColumns(
  preview: Preview,
  candidates: readonly number[],
  { kind, x, y, averaged }: Pick<CurveLayout, "kind" | "x" | "y" | "averaged">,
): number[] {
  const { partitions, isNumeric } = preview;
  let kept = groupsBy(preview, [...averaged, ...candidates.filter((column) => !isNumeric[column])]);
  // Labels have few values, so they are judged last, when no measured column can stand in for them.
  const doubtful = candidates
    .filter((column) => groupCount(crossed(kept, partitions[column])) > groupCount(kept))
    .sort((a, b) => groupCount(partitions[b]) - groupCount(partitions[a]));
  const later: Partition[] = [];
  for (let i = doubtful.length - 1, groups = kept; i >= 0; i--) {
    later[i] = groups;
    groups = crossed(groups, partitions[doubtful[i]]);
  }

  const measured: number[] = [];
  function isMeasured(column: number, others: Partition): boolean {
    const curves = curvesOf(preview, others, x, y);
    if (!curves.every((curve) => hasDistinctX(curve) && hasShape(kind, curve.y))) return false;
    if (kind === "hazard") return true;
    const labels = partitions[column];
    const split = curvesOf(preview, crossed(others, labels), x, y);
    const alone = split.filter(({ rows }) => rows.length === 1).length;
    if (kind !== "pdf") {
      const runs = curves.flatMap(({ rows }) => rows.filter((row, i) => labels[row] !== labels[rows[i - 1]])).length;
      const isProven = measured.length > 0 || new Set(valuesOf(preview, y)).size >= MANY_LEVELS;
      // Similar curves fall into one order too. A file has them one after the other, or strictly in turns.
      const isInOrder = ({ rows }: { rows: number[] }): boolean =>
        rows.every((row, i) => i < 2 || row > rows[i - 1] === rows[1] > rows[0]);
      return alone > 0 || (runs > split.length && runs < others.length && isProven && curves.every(isInOrder));
    }
    // Any rows together have the shape of a density, so it takes more to tell.
    const setsDensity = groupCount(crossed(labels, partitions[y])) === groupCount(labels);
    const hasFractions = !valuesOf(preview, column).every(Number.isInteger);
    // Where groups take turns, the first rows of a long table hold only one row of many, but not on one grid.
    const isTelling = preview.isWhole || curves.every(isEvenlySpaced);
    return isTelling && alone > 1 && (setsDensity || hasFractions || 2 * alone > others.length);
  }

  doubtful.forEach((column, i) => {
    if (isMeasured(column, crossed(kept, later[i]))) measured.push(column);
    else kept = crossed(kept, partitions[column]);
  });
  return measured;
}
