/** What the columns of a table of densities, cdfs or survival curves hold. */
export interface CurveLayout {
  readonly kind: "pdf" | "cdf" | "survival";
  readonly x: number;
  readonly y: number;
  /** The columns that split the rows into groups, with one curve each. */
  readonly groups: readonly number[];
  /** The columns among `groups` that are averaged over. */
  readonly averaged: readonly number[];
  /** Further curves, such as a cdf beside a density. They are unused: as labels, they would make each row a group. */
  readonly otherCurves: readonly number[];
  /** The counts and confidence limits beside an estimated survival curve. They are unused for the same reason. */
  readonly survivalStatistics: readonly number[];
}
