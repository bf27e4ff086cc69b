import { coreOf, isHighestDensity, keyOf, type LevelName, readName } from "./parse-name";
import { isNumbered, isSide, type Written } from "./resolve";

/** A column whose name says something about a level. */
export interface NamedColumn extends Written {
  readonly column: number;
}

/** The columns whose names share a prefix and a suffix. */
export interface Stem {
  /** As the first of them writes it; "" for names with neither. */
  readonly text: string;
  readonly core: string;
  readonly members: NamedColumn[];
}

/** Whether the end of an interval has no known level. */
export const isOpenEnd = (written: Written): boolean =>
  isHighestDensity(written.text) || (isSide(written) && written.name.digits === "");

/** Levels that people write with a point: those in the outermost percent, and halves such as 2.5 and 97.5. */
function isUsualDecimal({ digits }: LevelName): boolean {
  const [whole, fraction] = digits.split(".");
  return /^(0|99)$/.test(whole) || /^0+$/.test(fraction) || (fraction === "5" && Number(whole) % 5 !== 0);
}

/** Reads q10_1, q50_1, q10_2 … as levels with a suffix, and h_1_10%, h_1_90% as levels with a prefix. */
function withSplits(columns: NamedColumn[]): NamedColumn[] {
  const unusual = new Map<string, number>();
  const splitKeys = new Set<string>();
  // A grid in steps of a tenth of a percent has every digit after the point.
  const isGrid = columns.some(({ text }) => /\.7$/.test(text)) && columns.some(({ text }) => /\.8$/.test(text));
  for (const { name } of columns) {
    if (!name.split || isUsualDecimal(name) || isGrid) continue;
    const key = keyOf(name.split.stem);
    unusual.set(key, (unusual.get(key) ?? 0) + 1);
    if (unusual.get(key) === 2) splitKeys.add(keyOf(name.stem));
  }
  if (splitKeys.size === 0) return columns;
  return columns.map((column) => {
    const { split, stem, digits } = column.name;
    // Beside the q10.1 that pandas makes of a second q10, q2.5 is still a level.
    const keepsPoint = column.text.includes(digits) && isUsualDecimal(column.name);
    return split && splitKeys.has(keyOf(stem)) && !keepsPoint ? { ...column, name: split } : column;
  });
}

/** x1, 1st and 4Q are levels only among their like, and labels beside 0.1 and 0.9 or q10 and q90. */
function withoutLoose(members: NamedColumn[]): NamedColumn[] {
  const isLoose = ({ text }: NamedColumn): boolean => /^(x[\d.]*\d|\d(st|nd|rd|q|p))$/i.test(text);
  const firm = members.filter(
    (member) => isNumbered(member) && !isLoose(member) && !/^x|\d(th|q|p)$/i.test(member.text),
  );
  return firm.length > 1 ? members.filter((member) => !isLoose(member)) : members;
}

/** Sorts the names of some columns by their stems. A name with several readings takes the first that another shares. */
export function stemsOf(names: readonly string[], columns: Iterable<number>): Stem[] {
  const read = Array.from(columns, (column) => ({ column, readings: readName(names[column].trim()) }));
  const shared = new Map<string, number>();
  const keyed = read.map(({ readings }) => readings.map(({ stem }) => keyOf(stem)));
  for (const keys of keyed) for (const key of new Set(keys)) shared.set(key, (shared.get(key) ?? 0) + 1);
  const chosen = read.flatMap(({ column, readings }, i) => {
    const name = readings.find((_, k) => keyed[i][k] === "" || (shared.get(keyed[i][k]) ?? 0) > 1) ?? readings[0];
    return name ? [{ column, text: names[column], name }] : [];
  });
  const stems = new Map<string, Stem>();
  for (const member of withSplits(chosen)) {
    const { stem: text } = member.name;
    const key = keyOf(text);
    const stem = stems.get(key) ?? { text, core: coreOf(text), members: [] };
    stem.members.push(member);
    stems.set(key, stem);
  }
  const plain = stems.get("");
  if (plain) stems.set("", { ...plain, members: withoutLoose(plain.members) });
  return [...stems.values()];
}
