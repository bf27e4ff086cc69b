import { counted, DataError } from "@q/base/internal";
import { LIMITS } from "../limits";
import { asLevels, type Field, type Quantile, quantilesIn } from "./quantile-keys";
import { fieldsIn, type Place, walkReport } from "./report-walk";
import { type JsonBytes, OPEN_OBJECT } from "./syntax";

/** The quantiles that one object or one list of a report holds. */
export interface QuantileSet {
  readonly place: Place;
  readonly quantiles: readonly Quantile[];
}

/** Of an item of two fields, the level and the value: as Fortio, ghz, OpenTelemetry and Elasticsearch write them. */
function levelAndValue(all: readonly Field[], parent: string): [level: number, value: Field] | undefined {
  const fields = all.filter(({ key }) => key !== "value_as_string");
  if (fields.length !== 2) return undefined;
  const isLevel = ({ key }: Field, i: number): boolean =>
    /^(percentile|quantile)$/i.test(key) ||
    (key === "percentage" && fields[1 - i].key === "latency") ||
    (key === "key" && fields[1 - i].key === "value" && parent === "values");
  const at = fields.findIndex(isLevel);
  const level = fields[at]?.value;
  return typeof level === "number" && level >= 0 && level <= 100 ? [level, fields[1 - at]] : undefined;
}

/** The quantiles of a list whose items are each a level and a value. There are none, or at least two. */
export function quantilesOfList(json: JsonBytes, { at, key }: Pick<Place, "at" | "key">): Quantile[] {
  const pairs: [number, Field][] = [];
  for (let item = json.firstMember(at); item > 0; item = json.nextItem(item)) {
    const pair = json.bytes[item] === OPEN_OBJECT ? levelAndValue(fieldsIn(json, item)[0], key) : undefined;
    if (!pair || typeof pair[1].value !== "number" || pairs.push(pair) > LIMITS.columns) return [];
  }
  const levels = asLevels(pairs.map(([level]) => level));
  return pairs.length > 1 ? pairs.map(([, field], i) => ({ ...field, level: levels[i] })) : [];
}

/** All sets of quantiles in a value, in their order. `endOfTable` gives the end of a list that is known to hold none. */
export function findQuantileSets(
  json: JsonBytes,
  root: number,
  endOfTable: (list: number) => number | undefined = () => undefined,
): QuantileSet[] {
  const sets: QuantileSet[] = [];
  let total = 0;
  function add(place: Place, quantiles: readonly Quantile[]): boolean {
    total += quantiles.length;
    if (total > LIMITS.raggedCells)
      throw new DataError(
        `${json.name} has more than the limit of ${counted(LIMITS.raggedCells, "quantile")} for a report; write an object for each row.`,
      );
    if (quantiles.length > 0) sets.push({ place, quantiles });
    return quantiles.length > 0;
  }
  walkReport(json, root, {
    object: (place, fields) => void add(place, quantilesIn(fields, place.key)),
    list: (place) => (add(place, quantilesOfList(json, place)) ? json.valueEnd(place.at) : endOfTable(place.at)),
  });
  return sets.sort((a, b) => a.place.at - b.place.at);
}
