import { readForecasts, readTable } from "@q/table";
import { entries, type Menu, NONE } from "./choose";
import type { Picked } from "./dropped";

/** The files that may be tables. */
export const isTable = ({ path }: Picked): boolean => /\.(csv|tsv|json|jsonl|ndjson|parquet|pq|xlsx|gz)$/i.test(path);

/** Why a table does not read as forecasts; undefined if it does. */
const objectionTo = ({ data }: Picked): Promise<string | undefined> =>
  readForecasts(data, { onWarning() {}, onError() {} }).then(
    () => undefined,
    (error: Error) => error.message,
  );

/** Whether a table has a column named as observations are. Any other, such as one of populations, must be chosen by hand. */
async function looksObserved({ data }: Picked): Promise<boolean> {
  const table = await readTable(data, { onWarning() {} }).catch(() => undefined);
  return table?.columns.some((name) => /^(oracle_value|observation|observed|value)$/i.test(name)) ?? false;
}

/** The menu, with a hub's own observations chosen, or else the only table that looks like observations. */
async function menuOf(sources: readonly Picked[]): Promise<Menu> {
  const [paths, likely]: [string[], string[]] = [[], []];
  for (const file of sources.filter(isTable)) {
    if (/(^|\/)(model-output|data-processed|hub-config)\//.test(file.path)) continue;
    const isTargetData = /(^|\/)target-data\//.test(file.path);
    const objection = isTargetData ? undefined : await objectionTo(file);
    if (isTargetData || objection !== undefined) paths.push(file.path);
    if (objection?.includes("no columns of quantiles") && (await looksObserved(file))) likely.push(file.path);
  }
  const options: Menu["options"] = [[NONE, "none"], ...entries(paths)];
  const hubs = new Set(paths.flatMap((path) => /^(|.*\/)target-data\//.exec(path)?.[1] ?? []));
  if (hubs.size === 1) {
    const hub = [...hubs][0] || ".";
    return { options: [[hub, "the hub's own"], ...options], chosen: hub };
  }
  return { options, chosen: likely.length === 1 ? likely[0] : NONE };
}

const menus = new WeakMap<readonly Picked[], Promise<Menu>>();

/** The menu of the places where observations may be. */
export async function observationsMenu(sources: readonly Picked[], chosen: string): Promise<Menu> {
  const making = menus.get(sources) ?? menuOf(sources);
  menus.set(sources, making);
  const menu = await making;
  return menu.options.some(([value]) => value === chosen) ? { ...menu, chosen } : menu;
}
