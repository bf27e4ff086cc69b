import type { ScoreRow } from "@q/hub";
import { type PlotOptions, plotScores } from "@q/plot";

/** The scores of the models, or why there are none. */
export type Leaderboard = { readonly rows: readonly ScoreRow[]; readonly baseline: string | undefined } | string;

/** What the page shows of a leaderboard: a chart and a table whose first row is its header, or else a note. */
export interface LeaderboardView {
  readonly svg: string;
  readonly table: readonly (readonly string[])[];
  readonly note: string;
}

const COLUMNS = {
  wis_scaled_relative_skill: "Relative skill",
  wis: "WIS",
  interval_coverage_50: "50% coverage",
  interval_coverage_95: "95% coverage",
};

/** The models, best first: by their relative skill if there is a baseline, and else by their WIS. */
export function viewOf(leaderboard: Leaderboard, options: PlotOptions): LeaderboardView {
  if (typeof leaderboard === "string") return { svg: "", table: [], note: `There is no leaderboard. ${leaderboard}` };
  const { rows, baseline } = leaderboard;
  const skillOf = (row: ScoreRow): number => row.wis_scaled_relative_skill ?? Infinity;
  const ranked = [...rows].sort((a, b) => skillOf(a) - skillOf(b) || a.wis - b.wis);
  const columns = Object.entries(COLUMNS).filter(([name]) => rows.some((row) => typeof row[name] === "number"));
  const show = (score: unknown): string => (typeof score === "number" ? String(Number(score.toPrecision(4))) : "");
  const scores = rows.map((row) => ({
    model: row.model_id,
    wis: row.wis,
    dispersion: row.dispersion ?? undefined,
    overprediction: row.overprediction ?? undefined,
    underprediction: row.underprediction ?? undefined,
    skill: row.wis_scaled_relative_skill ?? undefined,
    n: row.n,
    coverage: [
      [0.5, row.interval_coverage_50 ?? Number.NaN],
      [0.95, row.interval_coverage_95 ?? Number.NaN],
    ] as const,
  }));
  const isUneven = baseline === undefined && new Set(rows.map(({ n }) => n)).size > 1;
  return {
    svg: plotScores(scores, { ...options, title: "Leaderboard", baseline }),
    table: [
      ["Model", ...columns.map(([, title]) => title), "Forecasts"],
      ...ranked.map((row) => [row.model_id, ...columns.map(([name]) => show(row[name])), String(row.n)]),
    ],
    note: isUneven
      ? "The models made different forecasts. Choose a baseline to compare them on those that they share."
      : "",
  };
}
