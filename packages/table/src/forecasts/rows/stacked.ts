import { showValue } from "@q/base";
import { isMissingNumber, option, type Report } from "@q/base/internal";
import type { Table } from "@q/formats/internal";
import type { StackedLayout } from "../layout";
import { adviceForText, type CellLevel } from "../levels/cells";
import type { Forecast } from "./forecast";
import type { CollectedForecasts } from "./forecast-file";
import { REPEATED_LEVEL, warnOfSimilarKeys } from "./keys";
import { StackedCollector } from "./stacked-collector";
import { kindColumns, levelsOfKinds } from "./stacked-levels";

/** A forecast whose only value is missing. */
const NO_VALUES = { probs: [0.5], values: [Number.NaN] } as const;

/** What is wrong with a row whose level or width is `text`, and how to mend it. */
function faultOf({ kind, cells }: StackedLayout, text: string): string {
  const mayBePercent = cells.outOf === 1 && Number(text) > 1 && Number(text) <= 100;
  const byScale = mayBePercent ? `if all are percents, say ${option("outOf")} 100` : undefined;
  if (kind === "levels")
    return `${showValue(text)} is not a level such as 0.05 or 5%; ${byScale ?? adviceForText(text)}`;
  const side = kind === "ends" ? ' beside "lower" or "upper"' : "";
  return `${showValue(text)} is not a width such as 0.8 or 80%${side}; ${byScale ?? `correct it, or leave the row out with ${option("where")}`}`;
}

/** Reads a whole stacked table. A forecast that cannot be read is reported and left out. */
export async function readStackedRows(
  table: Table,
  layout: StackedLayout,
  extras: readonly number[],
  report: Report,
): Promise<CollectedForecasts> {
  const { series, labels } = layout;
  const keys = labels.filter((column) => !extras.includes(column));
  const collected = new StackedCollector(table, layout, keys, extras);
  const numeric = [...series.flatMap(({ columns }) => columns), ...extras];
  for await (const block of table.blocks(numeric, { columns: [...numeric, ...keys, ...kindColumns(layout)] }))
    collected.add(block, report);
  warnOfSimilarKeys(table, keys, collected.groups, report);
  const columnsPerSeries = series[0]?.columns.length ?? 0;
  const cells = collected.kinds.labels;
  const levels: (CellLevel | undefined)[] = levelsOfKinds(table, layout, cells).flatMap((own) =>
    own.slice(0, columnsPerSeries),
  );
  const textOf = (id: number): string => cells[Math.floor(id / columnsPerSeries)][0];
  const valuesOf = collected.values.finish();

  function numbersOf(forecast: number): Pick<Forecast, "probs" | "values"> | undefined {
    const [ids, values, lines] = valuesOf(forecast);
    const fail = (i: number, what: string): undefined =>
      void report.fail(`${table.place(lines[i], layout.level)}: ${what}.`);
    const found = new Map<number, number>();
    for (let i = 0; i < ids.length; i++) {
      const p = levels[ids[i]];
      if (p === undefined || p === "skip" || (isMissingNumber(textOf(ids[i])) && Number.isNaN(values[i]))) continue;
      if (p === "invalid" || p > 1) return fail(i, faultOf(layout, textOf(ids[i])));
      const earlier = found.get(p);
      // Each interval repeats the median.
      const isRepeat =
        earlier !== undefined && p === 0.5 && layout.kind !== "levels" && Object.is(values[i], values[earlier]);
      if (earlier !== undefined && !isRepeat)
        return fail(
          i,
          `the level ${p} is already given on ${table.position(lines[earlier])} for this forecast; ${REPEATED_LEVEL}`,
        );
      found.set(p, earlier ?? i);
    }
    const probs = [...found.keys()].sort((a, b) => a - b);
    return { probs, values: probs.map((p) => values[found.get(p) as number]) };
  }

  function* forecasts(): Generator<Forecast> {
    for (const [id, group] of collected.rowGroups.entries()) {
      if (!group) continue;
      const own = labels.map(
        (column) => collected.groups.labels[id][keys.indexOf(column)] ?? group.extras.texts[extras.indexOf(column)],
      );
      for (const [k, { name }] of series.entries()) {
        const numbers = group.faulty.has(k) ? undefined : numbersOf(id * series.length + k);
        if (!numbers) continue;
        const isEmpty = numbers.probs.length === 0;
        yield {
          labels: layout.seriesLabel === undefined ? own : [...own, name],
          line: group.line,
          ...(isEmpty ? NO_VALUES : numbers),
          extras: group.extras.numbers,
        };
      }
    }
  }

  const skipped = new Map<string, number>();
  cells.forEach(([text], kind) => {
    if (levels[kind * columnsPerSeries] === "skip") skipped.set(text, collected.counts[kind]);
  });
  const usable = levels.filter((p): p is number => typeof p === "number" && p <= 1);
  return {
    forecasts: forecasts(),
    count: collected.rowGroups.filter(Boolean).length * series.length,
    levels: usable,
    skipped,
  };
}
