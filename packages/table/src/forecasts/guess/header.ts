import { normalName } from "@q/base/internal";
import { type ColumnSet, columnSetsOf } from "../levels/column-sets";
import { givenLevels } from "../levels/given-levels";
import { isLastPercentile } from "../levels/resolve";
import type { LayoutSettings } from "../options";
import { LONG_NAMES } from "./column-names";

/** Makes a test for whether a row is the header of a table of forecasts. */
export function isForecastHeader({ level, value, quantiles }: LayoutSettings): (names: readonly string[]) => boolean {
  const given = givenLevels(quantiles).map(({ name }) => normalName(name));
  const isLevel = ({ affix }: ColumnSet, { name }: ColumnSet["members"][number]): boolean =>
    name.kind !== "bare" || (affix === "" ? +name.digits <= 100 : +name.digits > 0 && +name.digits < 1);
  const isHeader = (names: readonly string[]): boolean => {
    const present = new Set(names.map(normalName));
    const has = (name: string): boolean => present.has(normalName(name));
    // An unnamed index is called column1 only once its header has been found.
    if (level !== undefined && !(level === "column1" && names[0] === "")) return has(level);
    if (LONG_NAMES.some((known) => present.has(known[0]) && has(value ?? known[1]))) return true;
    if (given.length > 0 && given.every((name) => present.has(name))) return true;
    // The names 0, 1, 2 … are not levels, but the row numbers of a table that is stored by column.
    const keys = names[0] === "index" ? names.slice(1) : names;
    if (keys.every((name, i) => name === String(i)) && !isLastPercentile(keys.length - 1)) return false;
    return columnSetsOf(names, names.keys()).some(
      (set) => set.members.filter((member) => isLevel(set, member)).length > 1,
    );
  };
  return Object.assign(isHeader, { levelNames: given });
}
