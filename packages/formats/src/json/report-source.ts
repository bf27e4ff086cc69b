import { showValue } from "@q/base";
import { counted, DataError, listed, normalName, option, UsageError } from "@q/base/internal";
import { type Row, refuseHeader, rowsSource } from "../reports/rows-source";
import { READERS, soughtBy } from "../reports/sought";
import { Condition } from "../table/condition";
import type { ReadOptions, Source } from "../table/source";
import { type PlainReading, plainFit } from "./plain-fit";
import type { Field, Quantile } from "./quantile-keys";
import { findQuantileSets, type QuantileSet } from "./report-quantiles";
import { columnNames, findRowSets, keysAt, type RowSet, rowsAt } from "./report-rows";
import { fieldsIn, type Place } from "./report-walk";
import { type JsonBytes, OPEN_LIST } from "./syntax";

// A report is JSON that is no table itself, but holds one at some depth. Its parts are labelled by their paths.

/** Under such keys lie the limits that a test must keep, and no measured quantiles. */
const LIMITS_PATH = /(^|\.)([^.]*thresholds?|ensure|sl[oa]s?|budgets?|limits|objectives?|goals?)($|[.[])/i;

/** Elasticsearch writes percentile ranks just as percentiles. They show by their name, or as percents at unusual levels. */
function areRanks(set: QuantileSet | RowSet): boolean {
  if (!/^aggregations\..*\.values$/.test(set.place.path)) return false;
  const mayBeRank = ({ level, value }: Quantile): boolean => level !== 0.5 && level < 0.9 && !(Number(value) > 100);
  return /ranks?\.values$/i.test(set.place.path) || ("quantiles" in set && set.quantiles.every(mayBeRank));
}

/** How many paths a message names. */
const EXAMPLES = 5;

/** A path as a label. The whole document is ".", as in jq. */
const labelOf = ({ path }: Place): string => path || ".";

/** The names of the labels of some parts, beside the names `taken`, and their cells for each part. */
function labelsOf(places: readonly Place[], taken: readonly string[]): [names: string[], cells: string[][]] {
  const free = (name: string): string =>
    taken.some((other) => normalName(other) === name) ? free(`json_${name}`) : name;
  const names = places.map(({ items }) => items.flatMap(({ name }) => name ?? []).join(" "));
  const isNamed = names.some((name) => name !== "");
  // "a.b" may be one key or two, and a key may come twice. Such parts must not merge.
  const seen = new Map<string, number>();
  const cells = places.map((place, i) => {
    const times = (seen.get(place.path) ?? 0) + 1;
    seen.set(place.path, times);
    return [labelOf(place) + (times > 1 ? ` (${times})` : ""), ...(isNamed ? [names[i]] : [])];
  });
  return [[free("path"), ...(isNamed ? [free("name")] : [])], cells];
}

type LevelCells = (readonly [level: number | string, value: Quantile["value"]])[];

/** The levels and values of a set. A key among `levelNames` stands for itself, so that the reader gives it its level. */
function levelCells(json: JsonBytes, { place, quantiles }: QuantileSet, levelNames: readonly string[]): LevelCells {
  const isNamed = ({ key }: Field): boolean => levelNames.includes(normalName(key));
  const named = levelNames.length > 0 && json.bytes[place.at] !== OPEN_LIST ? fieldsIn(json, place.at)[0] : [];
  return [
    ...quantiles.filter((one) => !isNamed(one)).map(({ level, value }) => [level, value] as const),
    ...named.filter(isNamed).map(({ key, value }) => [key, value] as const),
  ];
}

function quantilesSource(sets: readonly QuantileSet[], levels: readonly LevelCells[], pathName: string): Source {
  const [[, ...labels], cells] = labelsOf(
    sets.map(({ place }) => place),
    [],
  );
  return rowsSource({
    format: "JSON, the quantiles in a report",
    unit: "row",
    names: [pathName, ...labels, "quantile", "value"],
    labelCount: 1 + labels.length,
    *rows(): Generator<Row> {
      for (const [i, pairs] of levels.entries()) for (const pair of pairs) yield [i + 1, [...cells[i], ...pair]];
    },
  });
}

function rowSetsSource(
  json: JsonBytes,
  sets: readonly RowSet[],
  isHeader: (names: readonly string[]) => boolean,
): Source {
  const places = sets.map(({ place }) => place);
  const kinds = new Map(sets.map(({ place, keys }) => [[...keys].sort().join("\n"), labelOf(place)]));
  if (kinds.size > 1 && json.bytes[places[0].at] === OPEN_LIST)
    throw new UsageError(
      `${json.name} has lists with different keys that may be the table; choose one with ${option("where", "path=PATH")}, such as ${listed([...kinds.values()].slice(0, EXAMPLES))}.`,
    );
  const keys = keysAt(
    json,
    places.map(({ at }) => at),
  );
  const names = columnNames(keys, isHeader);
  const [labels, cells] = labelsOf(places, names);
  return rowsSource({
    format: "JSON, the rows in a report",
    unit: "row",
    names: [...labels, ...names],
    labelCount: labels.length,
    *rows(): Generator<Row> {
      let line = 0;
      for (const [i, { at }] of places.entries()) {
        for (const row of rowsAt(json, at)) {
          // Whole numbers stay text, so that a label keeps all its digits.
          const own = new Map(
            fieldsIn(json, row)[0].map(({ key, text, value }) => [key, /\d\.\d/.test(text) ? value : text]),
          );
          yield [++line, [...cells[i], ...names.map((_, column) => own.get(keys[column]))]];
        }
      }
    },
  });
}

/** What the option `where` says about paths. */
function pathTests({
  where = [],
}: ReadOptions): Record<"isKept" | "isAskedFor", (path: string) => boolean> & { namesPath: boolean } {
  const conditions = where.map((text) => new Condition(text)).filter(({ column }) => /^(json_)?path$/i.test(column));
  const isKept = (path: string): boolean => conditions.every((one) => one.keeps(path || ".", () => "a path"));
  return { isKept, isAskedFor: (path) => isKept(path) && !isKept("no such path"), namesPath: conditions.length > 0 };
}

/** Whether the sets are the rows of an object of objects, from the first on. Their keys are then its index, as in a table. */
function areIndexed(
  json: JsonBytes,
  root: number,
  plain: PlainReading | undefined,
  sets: readonly QuantileSet[],
): boolean {
  const isKeyed = plain?.form.shape === "index" || plain?.form.shape === "columns";
  return (
    isKeyed &&
    sets[0].place.at === json.valueAt(json.firstMember(root)) &&
    sets.every(({ place }) => place.path === place.key)
  );
}

/** The table that a command seeks in a report. Undefined if there is none, or if the `plain` reading is the one to use. */
export function reportSource(
  json: JsonBytes,
  root: number,
  plain: PlainReading | undefined,
  options: ReadOptions,
): Source | undefined {
  const { isHeader, takesAnyTable, report } = options;
  if (plain && takesAnyTable) return undefined;
  const sought = isHeader ? soughtBy(isHeader, ["path", "name", "index"]) : takesAnyTable ? "quantiles" : "values";
  const { fit, endOfTable } = plainFit(json, root, plain, sought, isHeader);
  if (fit === "right") return undefined;
  refuseHeader(json.name, "JSON, a report", options);
  const { isKept, isAskedFor, namesPath } = pathTests(options);
  const isMeasured = (set: QuantileSet | RowSet): boolean =>
    !(LIMITS_PATH.test(set.place.path) || areRanks(set)) || isAskedFor(set.place.path);

  const { levelNames = [] } = isHeader ?? {};
  const all = sought === "quantiles" ? findQuantileSets(json, root, endOfTable) : [];
  const measured = all.filter(isMeasured);
  const levels = measured.map((set) => levelCells(json, set, levelNames));
  // Levels that are given for none of these keys are meant for another part.
  const isMeant =
    levelNames.length === 0 || levels.flat().some(([level]) => levelNames.includes(normalName(`${level}`)));
  const sets = isMeant ? measured : [];
  if (!sets.some(({ place }) => isKept(place.path)) && isHeader) {
    const found = findRowSets(json, root, { isHeader, sought, isAskedFor, endOfTable }).filter(isMeasured);
    const kept = found.filter(({ place }) => isKept(place.path));
    // If nothing is kept, the table's own filter says what there is.
    if (kept.length > 0 || (found.length > 0 && sets.length === 0))
      return rowSetsSource(json, kept.length > 0 ? kept : found, isHeader);
  }
  const skipped = all.filter((set) => !isMeasured(set) && isKept(set.place.path));
  if (skipped.length > 0)
    report.warn(
      `${json.name}: skipped ${counted(skipped.length, "object")} that seemed to hold thresholds or ranks, not quantiles; ${option("where", showValue(`path=${skipped[0].place.path}`))} reads the first.`,
    );
  if (sets.length > 0)
    return quantilesSource(sets, levels, !namesPath && areIndexed(json, root, plain, sets) ? "index" : "path");
  const [other] = fit === "none" && sought !== "quantiles" ? findQuantileSets(json, root).filter(isMeasured) : [];
  if (!other) return undefined;
  const found = `quantiles, such as those of ${showValue(labelOf(other.place))}, which ${READERS.quantiles} reads`;
  throw new DataError(
    isHeader
      ? `${json.name} lacks the columns that are needed. It has ${found}.`
      : `${json.name} is a report of ${found}. If one of its keys holds observations, name that with ${option("value")}.`,
  );
}
