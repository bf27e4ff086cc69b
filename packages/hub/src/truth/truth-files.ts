import { DataError, option, UsageError } from "@q/base/internal";
import { Condition, type Table } from "@q/formats/internal";
import type { Files, OpenTable } from "../files";
import type { Host } from "../host";
import { tablesIn } from "../input/paths";
import { HeldMessages } from "../messages";
import type { InputSettings } from "../settings";
import { isTruthHeader } from "./truth-columns";

/** The files of a hub's observations. Only a time series keeps its earlier versions. */
function truthOfHub(hub: string, versioned: boolean, files: Files): string[] {
  const folder = files.join(hub, "target-data");
  const tables = files.sizeOf(folder) === "folder" ? tablesIn(folder, files) : [];
  const names = versioned ? ["time-series", "oracle-output"] : ["oracle-output", "time-series"];
  const named = names.map((name) => tables.filter((path) => path.slice(folder.length + 1).split(/[\\/.]/)[0] === name));
  return named.find((paths) => paths.length > 0) ?? (tables.length === 1 ? tables : []);
}

/** The files of observations that a path stands for: itself, a hub's, or those in a folder. */
function truthAt(path: string, versioned: boolean, files: Files): string[] {
  if (files.sizeOf(path) !== "folder") return [path];
  const isHub = files.sizeOf(files.join(path, "target-data")) === "folder";
  const paths = isHub ? truthOfHub(path, versioned, files) : tablesIn(path, files);
  if (paths.length === 0) throw new DataError(`${path} holds no table of observations.`);
  return paths;
}

/** Whether a file can be read to its end with no word on its encoding. A stream, which has no size, cannot be tried. */
async function isUnicode(path: string, files: Files): Promise<boolean> {
  if (!files.sizeOf(path)) return false;
  let table: OpenTable | undefined;
  try {
    table = await files.open(path, { isHeader: isTruthHeader, report: new HeldMessages() });
    for await (const _ of table.blocks([], { columns: [], onBadRow() {} }, true));
    return table.settings.encoding === undefined;
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  } finally {
    await table?.close();
  }
}

/** Opens the tables of observations that the settings name. If they name none and some are `required`, those of `hubs`. */
export async function openTruthTables(
  hubs: readonly string[],
  required: boolean,
  { truth, observed, asOf, join, decimal, encoding, missing, where = [] }: InputSettings,
  { files, messages }: Host,
): Promise<Table[]> {
  const versioned = asOf !== undefined;
  const paths =
    truth === undefined
      ? (required ? hubs : []).flatMap((hub) => truthOfHub(hub, versioned, files))
      : truthAt(truth, versioned, files);
  if (paths.length === 0 && required)
    throw new UsageError(
      `Give the observations with ${option("truth", "FILE")} or ${option("observed", "COL")}${hubs.length > 0 ? "; the hub has no target-data/oracle-output or time-series" : ""}.`,
    );
  if (paths.length === 0 && (versioned || join))
    throw new UsageError(`${option("join")} and ${option("asOf")} go with ${option("truth")}.`);
  if (truth !== undefined && observed !== undefined)
    throw new UsageError(`Give ${option("truth")} or ${option("observed")}, not both.`);
  // The other settings, and `guess` with them, describe the forecasts' files alone.
  const options = { decimal, missing, where, isHeader: isTruthHeader, report: messages, progress: messages.progress };
  const tables: Table[] = [];
  for (const path of paths) {
    // The encoding may be meant for the forecasts alone, and text in another one is hardly ever valid UTF-8.
    const own = encoding === undefined || (await isUnicode(path, files)) ? undefined : encoding;
    const table = await files.open(path, { ...options, encoding: own });
    // A condition on a column that only the forecasts have is no fault.
    table.claim(...where.map((text) => new Condition(text).column));
    tables.push(table);
  }
  return tables;
}
