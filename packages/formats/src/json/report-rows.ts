import { normalName } from "@q/base/internal";
import type { Sought } from "../reports/sought";
import { KeyColumns } from "../table/key-columns";
import { PREVIEW_ROWS, type ReadOptions } from "../table/source";
import { isExtreme } from "./quantile-keys";
import { quantilesOfList } from "./report-quantiles";
import { fieldsIn, type Place, walkReport } from "./report-walk";
import { type JsonBytes, OPEN_LIST, OPEN_OBJECT } from "./syntax";

/** A list of rows in a report, or an object that is one row, and its keys. */
export interface RowSet {
  readonly place: Place;
  readonly keys: readonly string[];
}

/** What a search for rows needs to know. */
export interface RowSearch {
  readonly isHeader: NonNullable<ReadOptions["isHeader"]>;
  readonly sought: Sought;
  /** Whether the option `where` asks for this very path. */
  isAskedFor(path: string): boolean;
  /** The end of a list that need not be searched. */
  endOfTable(list: number): number | undefined;
}

/** Many lists have a count or a value. One of bins also has a key like these. */
const EDGE = /^(le|lo|hi|from|to|mid|mark)$|start|end$|lower|upper|bin|bucket|range|bound|edge|band|bracket/i;

/** Keys that a header may have for levels, but that in a report are as likely to count things. */
const COUNTER = /^([\d.]+|p\d)$/i;

/** The objects that are the rows of a list or of an object. */
export function* rowsAt(json: JsonBytes, at: number): Generator<number> {
  if (json.bytes[at] === OPEN_OBJECT) yield at;
  for (let item = json.bytes[at] === OPEN_LIST ? json.firstMember(at) : 0; item > 0; item = json.nextItem(item))
    if (json.bytes[item] === OPEN_OBJECT) yield item;
}

/** The keys that have plain values in the first rows of some lists or objects. */
export function keysAt(json: JsonBytes, positions: readonly number[], most: number = Infinity): string[] {
  const keys = new KeyColumns(json.name);
  for (const at of positions) {
    let count = 0;
    for (const row of rowsAt(json, at)) {
      for (const { key } of fieldsIn(json, row)[0]) keys.add(key);
      if (++count === most) break;
    }
  }
  return keys.names;
}

/** The `mark` of ghz's and hey's histograms is an upper edge, although statistics means a middle by that word. */
export function columnNames(keys: readonly string[], isHeader: RowSearch["isHeader"]): readonly string[] {
  const renamed = ["upper", "count"];
  return normalName(keys.join()) === "mark,count,frequency" && isHeader(renamed) ? renamed : keys;
}

/** The lists of a report whose keys make the header that is sought, or else such objects. */
export function findRowSets(json: JsonBytes, root: number, { isHeader, sought, ...search }: RowSearch): RowSet[] {
  const [lists, levelLists, objects]: RowSet[][] = [[], [], []];

  /** Whether keys pass for the header without the help of those that any counter or gauge has. */
  function isSought({ place, keys }: RowSet, isList: boolean): boolean {
    if (keys.length === 0 || !isHeader(columnNames(keys, isHeader))) return false;
    if (search.isAskedFor(place.path)) return true;
    if (sought === "quantiles") return isHeader(keys.filter((key) => !isExtreme(key) && !COUNTER.test(key)));
    if (sought !== "bins") return isList || sought === "other";
    return isList ? keys.some((key) => EDGE.test(key)) : isHeader(keys.filter((key) => /^\W*\d/.test(key)));
  }

  walkReport(json, root, {
    object(place, fields) {
      const set = { place, keys: fields.map(({ key }) => key) };
      const hasNumber = fields.some(({ value }) => typeof value === "number");
      if (hasNumber && !place.path.endsWith("]") && isSought(set, false)) objects.push(set);
    },
    list(place) {
      const end = search.endOfTable(place.at);
      const set = { place, keys: end === undefined ? keysAt(json, [place.at], PREVIEW_ROWS) : [] };
      if (!isSought(set, true)) return end;
      // Levels and their values are no sample, so they count only where the options name the column of levels too.
      const [quantile] = search.isAskedFor(place.path) ? [] : quantilesOfList(json, place);
      if (!quantile) lists.push(set);
      else if (!isHeader([quantile.key])) levelLists.push(set);
      return end;
    },
  });
  const asked = [...lists, ...objects].filter(({ place }) => search.isAskedFor(place.path));
  return ([asked, lists, levelLists].find(({ length }) => length > 0) ?? objects).sort(
    (a, b) => a.place.at - b.place.at,
  );
}
