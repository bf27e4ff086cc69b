import {
  affixCore,
  affixKey,
  isHighestDensity,
  isIntervalEnd,
  isNumbered,
  type LevelName,
  type ParsedName,
  parseLevelName,
} from "./parse-name";

/** A column whose name says something about a level. */
export interface NamedColumn extends ParsedName {
  readonly column: number;
}

/** The columns whose names have the same prefix and suffix, such as A_q10 and A_q90. They may be one forecast. */
export interface ColumnSet {
  /** The prefix and suffix, as the first column writes them. It is "" for names with neither. */
  readonly affix: string;
  /** The affix without words such as "ci" and "high". Sets with the same core may belong to one forecast. */
  readonly core: string;
  readonly members: NamedColumn[];
}

/** Whether a name is an interval end whose level is unknown: it has no width, or is of a highest-density interval. */
export const isEndWithoutLevel = (parsed: ParsedName): boolean =>
  isHighestDensity(parsed.text) || (isIntervalEnd(parsed) && parsed.name.digits === "");

/** Whether a level is one that people write with decimals: within 1% of either end, or a half such as 2.5 or 97.5. */
function isUsualDecimal({ digits }: LevelName): boolean {
  const [whole, fraction] = digits.split(".");
  return /^(0|99)$/.test(whole) || /^0+$/.test(fraction) || (fraction === "5" && Number(whole) % 5 !== 0);
}

/** Reads q10_1, q50_1, q10_2 … as levels with a suffix, and h_1_10%, h_1_90% as levels with a prefix. */
function applySplitReadings(columns: NamedColumn[]): NamedColumn[] {
  const unusual = new Map<string, number>();
  const splitKeys = new Set<string>();
  // A grid in steps of a tenth of a percent has every digit after the point.
  const isGrid = columns.some(({ text }) => /\.7$/.test(text)) && columns.some(({ text }) => /\.8$/.test(text));
  for (const { name } of columns) {
    if (!name.splitReading || isUsualDecimal(name) || isGrid) continue;
    const key = affixKey(name.splitReading.affix);
    unusual.set(key, (unusual.get(key) ?? 0) + 1);
    if (unusual.get(key) === 2) splitKeys.add(affixKey(name.affix));
  }
  if (splitKeys.size === 0) return columns;
  return columns.map((column) => {
    const { splitReading, affix, digits } = column.name;
    // Beside the q10.1 that pandas makes of a second q10, q2.5 is still a level.
    const keepsPoint = column.text.includes(digits) && isUsualDecimal(column.name);
    return splitReading && splitKeys.has(affixKey(affix)) && !keepsPoint ? { ...column, name: splitReading } : column;
  });
}

/** Drops names such as x1, 1st and 4Q if there are clearer levels beside them, such as 0.1 and 0.9 or q10 and q90. */
function withoutWeakNames(members: NamedColumn[]): NamedColumn[] {
  const isWeak = ({ text }: NamedColumn): boolean => /^(x[\d.]*\d|\d(st|nd|rd|q|p))$/i.test(text);
  const strong = members.filter(
    (member) => isNumbered(member) && !isWeak(member) && !/^x|\d(th|q|p)$/i.test(member.text),
  );
  return strong.length > 1 ? members.filter((member) => !isWeak(member)) : members;
}

/**
 * Groups the columns that are named like levels by their affix. A name with several readings takes the first one whose
 * affix is empty or shared with another name.
 */
export function columnSetsOf(names: readonly string[], columns: Iterable<number>): ColumnSet[] {
  const parsed = Array.from(columns, (column) => ({ column, readings: parseLevelName(names[column].trim()) }));
  const shared = new Map<string, number>();
  const keyed = parsed.map(({ readings }) => readings.map(({ affix }) => affixKey(affix)));
  for (const keys of keyed) for (const key of new Set(keys)) shared.set(key, (shared.get(key) ?? 0) + 1);
  const chosen = parsed.flatMap(({ column, readings }, i) => {
    const name = readings.find((_, k) => keyed[i][k] === "" || (shared.get(keyed[i][k]) ?? 0) > 1) ?? readings[0];
    return name ? [{ column, text: names[column], name }] : [];
  });
  const sets = new Map<string, ColumnSet>();
  for (const member of applySplitReadings(chosen)) {
    const { affix } = member.name;
    const key = affixKey(affix);
    const set = sets.get(key) ?? { affix, core: affixCore(affix), members: [] };
    set.members.push(member);
    sets.set(key, set);
  }
  const plain = sets.get("");
  if (plain) sets.set("", { ...plain, members: withoutWeakNames(plain.members) });
  return [...sets.values()];
}
