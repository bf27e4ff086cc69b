import { readForecasts } from "@q/table";
import { entries, type Menu, NONE } from "./choose";
import type { Picked } from "./dropped";

/** The files that may be tables. */
export const isTable = ({ path }: Picked): boolean => /\.(csv|tsv|json|jsonl|ndjson|parquet|pq|xlsx|gz)$/i.test(path);

const holdsNoForecasts = ({ data }: Picked): Promise<boolean> =>
  readForecasts(data, { onWarning() {}, onError() {} }).then(
    () => false,
    (error: Error) => error.message.includes("no columns of quantiles"),
  );

async function placesOf(sources: readonly Picked[]): Promise<Menu["options"]> {
  const tables = sources.filter(isTable);
  const ofHub = tables.map(({ path }) => path).filter((path) => /(^|\/)target-data\//.test(path));
  if (ofHub.length > 0) return [[ofHub[0].split("target-data/")[0] || ".", "the hub's own"], ...entries(ofHub)];
  const paths: string[] = [];
  for (const table of tables.filter(({ path }) => !/(^|\/)(\d{4}-\d\d-\d\d|(model-output|hub-config)\/)/.test(path)))
    if (await holdsNoForecasts(table)) paths.push(table.path);
  return entries(paths);
}

const found = new WeakMap<readonly Picked[], Promise<Menu["options"]>>();

/** The menu of the places where observations may be: a hub's `target-data`, or else the tables without forecasts. */
export async function observationsMenu(sources: readonly Picked[], chosen: string): Promise<Menu> {
  if (!found.has(sources)) found.set(sources, placesOf(sources));
  const places = (await found.get(sources)) ?? [];
  const options: Menu["options"] = places.length > 0 ? places : [[NONE, "none"]];
  return { options, chosen: options.some(([value]) => value === chosen) ? chosen : options[0][0] };
}
