import { Condition, type Table } from "@q/formats/internal";
import { type Explanation, explainLayout, ForecastBuilder, isForecastHeader, layoutOf } from "@q/table/internal";
import type { Host } from "./host";
import { findFiles } from "./input/find-files";
import type { InputSettings } from "./settings";

/** How a file is read. */
export interface Explained extends Explanation {
  readonly table: Table;
}

/** The same text for files that are read alike, whatever the order of their columns. */
function keyOf({ table, roles, settings }: Explained): string {
  const sorted = (_: string, value: unknown): unknown =>
    Array.isArray(value) ? value.map((item) => JSON.stringify(item)).sort() : value;
  return JSON.stringify({ format: table.format, ...table.settings, ...settings, roles }, sorted);
}

/** How each file of forecasts is read. Of files that are read alike, only the first is given. */
export async function* explainFiles(
  paths: readonly string[],
  settings: InputSettings,
  { files, messages }: Host,
): AsyncGenerator<Explained> {
  const { files: found, hubs } = findFiles(paths, settings, files);
  // The observations follow `decimal` too, so a mark that only the forecasts' cells have shown must not become a flag.
  const sharedWithTruth = settings.truth !== undefined || hubs.length > 0 ? { decimal: settings.decimal } : {};
  const [isHeader, oneOfMany] = [isForecastHeader(settings), found.length > 1];
  const options = { ...settings, isHeader, oneOfMany, report: messages, progress: messages.progress };
  const builder = new ForecastBuilder(settings);
  const filtered = (settings.where ?? []).map((text) => new Condition(text).column);
  const [seen, shown] = [new Set<string>(), new Set<string>()];
  for (const { path, expected } of found) {
    const table = await files.open(path, { ...options, isStray: !expected }).catch((error) => {
      if (expected) throw error;
      messages.warn(error.message);
    });
    if (!table) continue;
    try {
      if (!expected && !isHeader(table.names)) continue;
      const { layout } = layoutOf(table, settings, builder.extraColumns(table));
      // A hub has thousands of files, so one that starts with the same levels as another is not read to its end.
      const levels = layout.kind === "wide" ? [] : [...new Set(table.previewOf(layout.level))].sort();
      const start = JSON.stringify([table.format, table.settings, table.names, layout, levels]);
      if (seen.size === seen.add(start).size) continue;
      // A condition may be on a model, a series or a column of the observations.
      table.claim(...filtered);
      const { roles, settings: own } = await explainLayout(table, layout, settings);
      const explained = { table, roles, settings: { ...own, ...sharedWithTruth } };
      if (shown.size < shown.add(keyOf(explained)).size) yield explained;
    } finally {
      if (oneOfMany) await table.close();
    }
  }
}
