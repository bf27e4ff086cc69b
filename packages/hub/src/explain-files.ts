import type { Table } from "@q/formats/internal";
import { type Explanation, ForecastBuilder, forecastRoles, isForecastHeader } from "@q/table/internal";
import type { Host } from "./host";
import { findFiles } from "./input/find-files";
import type { InputSettings } from "./settings";

/** How a file is read. */
export interface Explained extends Explanation {
  readonly table: Table;
}

/** How each file of forecasts is read. Of files that are read alike, only the first is given. */
export async function* explainFiles(
  paths: readonly string[],
  settings: InputSettings,
  { files, messages }: Host,
): AsyncGenerator<Explained> {
  const found = findFiles(paths, settings, files).files;
  const [isHeader, oneOfMany] = [isForecastHeader(settings), found.length > 1];
  const options = { ...settings, isHeader, oneOfMany, report: messages, progress: messages.progress };
  const shown = new Set<string>();
  for (const { path, expected } of found) {
    const table = await files.open(path, options).catch((error) => {
      if (expected) throw error;
      messages.warn(error.message);
    });
    if (!table) continue;
    if (oneOfMany) await table.close();
    if (!expected && !isHeader(table.names)) continue;
    const roles = forecastRoles(table, settings, new ForecastBuilder(settings).extraColumns(table));
    const key = [table.format, ...roles.map((role) => JSON.stringify(role)).sort()].join();
    if (shown.size < shown.add(key).size) yield { table, roles, settings: {} };
  }
}
