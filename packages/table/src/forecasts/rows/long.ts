import { showValue } from "@q/base";
import { option, type Report } from "@q/base/internal";
import { type Grouped, labelsAt, type Table } from "@q/formats/internal";
import type { LongLayout } from "../layout";
import { adviceForText, type CellLevel, levelsOfCells } from "../levels/cells";
import { BundleWriter, numbersAt } from "./bundle";
import type { Forecast } from "./forecast";
import type { CollectedForecasts } from "./forecast-file";
import { REPEATED_LEVEL, warnOfSimilarKeys } from "./keys";
import { LongCollector } from "./long-collector";

/**
 * The levels of a forecast whose rows start at `from`, and the positions of its rows in the `order` of those levels.
 */
interface Arrangement {
  readonly from: number;
  readonly probs: readonly number[];
  readonly order: readonly number[];
}

/**
 * Puts the rows [from, to) of a forecast in order. It may return the arrangement of an earlier forecast with the same
 * levels, which the caller shifts. If the rows have a fault, it reports that and returns undefined.
 */
type Arrange = (from: number, to: number) => Arrangement | undefined;

/** The columns of `LongCollector.rows`. */
type Rows = Grouped["columns"];

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** Puts quantiles in the order of their levels. Forecasts that list the same levels share one array of them. */
function arrangeQuantiles(
  [ids, , lines]: Rows,
  table: Table,
  column: number,
  texts: readonly string[],
  levels: readonly CellLevel[],
  report: Report,
): Arrange {
  let latest: (Arrangement & { readonly to: number }) | undefined;

  function arrange(from: number, to: number): typeof latest {
    const fail = (i: number, what: string): undefined => void report.fail(`${table.place(lines[i], column)}: ${what}.`);
    const rows = range(from, to);
    const unread = rows.filter((i) => levels[ids[i]] === "invalid");
    for (const i of unread)
      fail(i, `${showValue(texts[ids[i]])} is not a level such as 0.05 or 5%; ${adviceForText(texts[ids[i]])}`);
    if (unread.length > 0) return undefined;
    const levelOf = (i: number): number => levels[ids[i]] as number;
    const order = rows.filter((i) => levels[ids[i]] !== "skip").sort((i, j) => levelOf(i) - levelOf(j));
    const probs = order.map(levelOf);
    const bad = probs.findIndex((p, k) => p > 1 || (k > 0 && p === probs[k - 1]));
    if (bad < 0) return { from, to, order, probs };
    const byScale = 2 * bad < probs.length ? `, or if all are percents, say ${option("outOf")} 100` : "";
    const fault =
      probs[bad] > 1
        ? `is above 1; write it as a fraction or with %${byScale}`
        : `is already given on ${table.position(lines[order[bad - 1]])} for this forecast; ${REPEATED_LEVEL}`;
    return fail(order[bad], `the level ${probs[bad]} ${fault}`);
  }

  function isLikeLatest(from: number, to: number): boolean {
    if (!latest || to - from !== latest.to - latest.from) return false;
    for (let i = from, k = latest.from; i < to; i++, k++) if (ids[i] !== ids[k]) return false;
    return true;
  }

  return (from, to) => {
    if (!isLikeLatest(from, to)) latest = arrange(from, to);
    return latest;
  };
}

/** Puts the points of a cdf in the order of x. Their cumulative probabilities are the levels. */
function arrangeCdfPoints([x, cdf, lines]: Rows, table: Table, layout: LongLayout, report: Report): Arrange {
  return (from, to) => {
    const order = range(from, to).sort((i, j) => x[i] - x[j]);
    const faultAt = (i: number, k: number): [column: number, what: string] | undefined => {
      const before = order[k - 1];
      if (!Number.isFinite(x[i]))
        return [layout.level, "the point of a cdf must be a finite number; correct or remove the row"];
      if (!(cdf[i] >= 0 && cdf[i] <= 1))
        return [layout.value, "the value of a cdf must lie in [0, 1]; write it as a fraction"];
      if (x[i] === x[before])
        return [layout.level, `${x[i]} is already given on ${table.position(lines[before])}; ${REPEATED_LEVEL}`];
      return cdf[i] < cdf[before]
        ? [layout.value, `the cdf falls from ${cdf[before]} to ${cdf[i]}; give P(X ≤ x) at each point`]
        : undefined;
    };
    for (const [k, i] of order.entries()) {
      const fault = faultAt(i, k);
      if (fault) return void report.fail(`${table.place(lines[i], fault[0])}: ${fault[1]}.`);
    }
    return { from, order, probs: order.map((i) => cdf[i]) };
  };
}

const NONE: readonly number[] = [];

/** Draws have no levels, and keep their order. */
const arrangeDraws: Arrange = (from, to) => ({ from, probs: NONE, order: range(from, to) });

/** Reads a whole long table, whose rows may come in any order. A forecast that cannot be read is reported and left out. */
export async function readLongRows(
  table: Table,
  layout: LongLayout,
  extras: readonly number[],
  report: Report,
): Promise<CollectedForecasts> {
  const collected = new LongCollector(table, layout, extras);
  const { lines, extrasOf, faulty, groups, keys, levelTexts, skipped } = collected;
  const numeric = [layout.value, ...extras, layout.level];
  const columns = [...numeric, ...keys, ...(layout.type === undefined ? [] : [layout.type])];
  for await (const block of table.blocks(numeric, { columns })) collected.add(block, report);
  warnOfSimilarKeys(table, keys, groups, report);
  const levelColumn = `${table.name}, column ${showValue(table.names[layout.level])}`;
  const levels = levelTexts.length > 0 ? levelsOfCells(levelColumn, levelTexts, layout.cells) : [];
  const { columns: rows, starts } = collected.rows.grouped();
  for (const id of levels.includes("skip") ? rows[0].subarray(0, starts[starts.length - 1]) : []) {
    if (levels[id] === "skip") skipped.set(levelTexts[id], (skipped.get(levelTexts[id]) ?? 0) + 1);
  }
  const arrange = {
    quantile: arrangeQuantiles(rows, table, layout.level, levelTexts, levels, report),
    cdf: arrangeCdfPoints(rows, table, layout, report),
    sample: arrangeDraws,
  }[layout.outputType];
  const writer = new BundleWriter(starts[starts.length - 1]);
  const values = rows[layout.outputType === "cdf" ? 0 : 1];
  const kept: number[] = [];
  for (let group = 0; group < lines.length; group++) {
    const found = faulty.has(group) ? undefined : arrange(starts[group], starts[group + 1]);
    if (!found?.order.length) continue;
    writer.addFromColumn(
      found.probs,
      values,
      found.order,
      starts[group] - found.from,
      extrasOf[group]?.numbers ?? NONE,
    );
    kept.push(group);
  }
  const arrays = {
    ...groups.coded(kept),
    lines: new Float64Array(kept.map((group) => lines[group])),
    bundle: writer.finish(),
  };
  // Each label is either a key or an extra column. These are its positions in those two lists.
  const sources = layout.labels.map((column) => [keys.indexOf(column), extras.indexOf(column)]);
  const hasOnlyKeys = keys.length === sources.length;

  function* forecasts(): Generator<Forecast> {
    for (const [i, group] of kept.entries()) {
      const own = labelsAt(arrays, i);
      const labels = hasOnlyKeys
        ? own
        : sources.map(([key, extra]) => (key >= 0 ? own[key] : extrasOf[group].texts[extra]));
      const { probs, values: numbers, extras: extraNumbers } = numbersAt(arrays.bundle, i);
      yield { labels, line: lines[group], probs, values: numbers, extras: extraNumbers };
    }
  }

  const usable = levels.filter((p): p is number => typeof p === "number" && p <= 1);
  return {
    forecasts: forecasts(),
    count: lines.length,
    levels: usable,
    skipped,
    arrays: hasOnlyKeys ? arrays : undefined,
  };
}
