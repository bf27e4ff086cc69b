import { isMissingNumber } from "@q/base/internal";
import { looksNumeric } from "../numbers/numeric-text";
import type { Sought } from "../reports/sought";
import { PREVIEW_ROWS, type ReadOptions, type Source } from "../table/source";
import { firstRows } from "../table/stored-block";
import { entriesOf, valueText } from "./cells";
import type { JsonForm } from "./form";
import { isExtreme, quantilesIn } from "./quantile-keys";
import { findQuantileSets, quantilesOfList } from "./report-quantiles";
import { fieldsIn, isNested } from "./report-walk";
import { type JsonBytes, OPEN_LIST } from "./syntax";

/** A document as the table that its outermost lists or objects make. */
export interface PlainReading {
  readonly form: JsonForm;
  readonly source: Source;
}

/** How well that table suits a command. */
export interface PlainFit {
  /** It is the "right" one; or "possible", unless a better one lies inside; or "none" at all. */
  readonly fit: "right" | "possible" | "none";
  /** The end of its list of rows, if nothing lies inside those. */
  endOfTable(list: number): number | undefined;
}

/** For each of the first rows, whether each cell is a list or an object. */
function nestedCells(json: JsonBytes, { names, walk }: JsonForm): boolean[][] {
  const columns = [...names.keys()];
  const block = firstRows(
    { text: () => "", plain: (cell) => Number(isNested(json, cell)) },
    columns,
    walk(),
    PREVIEW_ROWS,
  );
  return Array.from({ length: block.size }, (_, row) => columns.map((column) => block.plain(row, column, 0) === 1));
}

/** Whether the objects of an object are unlike rows of quantiles: one is a gauge or holds others, or a level has two names. */
function areUnlikeRows(json: JsonBytes, root: number, fits: (names: readonly string[]) => boolean): boolean {
  const names = new Map<number, string>();
  return entriesOf(json, root, PREVIEW_ROWS).some(([key, at]) => {
    const [fields] = fieldsIn(json, at);
    const quantiles = quantilesIn(fields, key);
    if (quantiles.length > 0)
      return quantiles.some(({ level, key }) => (names.get(level) ?? names.set(level, key).get(level)) !== key);
    const others = fields.map(({ key }) => key).filter((key) => !isExtreme(key));
    const isGauge = fields.some(({ key, value }) => isExtreme(key) && Number.isFinite(value)) && !fits(others);
    return isGauge || findQuantileSets(json, at).some(({ place }) => place.at !== at);
  });
}

/** Names under which bare numbers are levels, and what may stand among those. */
const LEVEL_NAME = /^((quantile|percentile)\w*|level|tau|prob\w*|p|q|alpha)$/i;
const STATISTIC = /^(count|n|sum|total|mean|avg|average|sd|std|stdd?ev)$/i;

/** Whether a column holds levels, so that a table has quantiles although its header does not show it. */
function hasLevelColumn({ names, preview }: Source): boolean {
  return names.some((name, column) => {
    const texts = new Set(Array.from({ length: preview.size }, (_, row) => preview.text(row, column)));
    const cells = [...texts].filter((key) => key !== "" && !STATISTIC.test(key)).map((key) => ({ key, value: 0 }));
    const { length } = quantilesIn(cells, LEVEL_NAME.test(name) ? "quantile" : "count");
    return length > 0 && length === cells.length;
  });
}

const isNumber = (text: string): boolean => looksNumeric(text) || isMissingNumber(text);

/** Judges the plain reading of a document, which is undefined if there is none. It looks only at the first rows. */
export function plainFit(
  json: JsonBytes,
  root: number,
  plain: PlainReading | undefined,
  sought: Sought,
  isHeader: ReadOptions["isHeader"],
): PlainFit {
  const fitOf = (fit: PlainFit["fit"]): PlainFit => ({ fit, endOfTable: () => undefined });
  if (!plain) return fitOf("none");
  const { form, source } = plain;
  const { shape, list = 0, end } = form;
  if (shape === undefined) return fitOf("right");
  const nested = nestedCells(json, form);
  const isFlat = !nested.some((row) => row.includes(true));
  const fits = (names: readonly string[]): boolean => isHeader?.(names) === true;
  const isLong = (): boolean =>
    sought === "quantiles" && hasLevelColumn(source) && !(shape === "columns" && areUnlikeRows(json, root, fits));

  if (shape === "records") {
    if (fits(source.names) || isLong()) return fitOf("right");
    if (
      isFlat &&
      list === root &&
      (sought !== "quantiles" || quantilesOfList(json, { at: root, key: "" }).length === 0)
    )
      return fitOf("right");
    if (isFlat) return { fit: "possible", endOfTable: (at) => (at === list ? end : undefined) };
    // Rows that have quantiles both in and beside them are the steps of a report, as Artillery's are.
    const areSteps =
      findQuantileSets(json, json.firstMember(list)).length > 0 &&
      findQuantileSets(json, root, (at) => (at === list ? end : undefined)).length > 0;
    return fitOf(areSteps ? "none" : "possible");
  }

  // Lists of plain values are columns, whatever stands beside them, but observations must be numbers. Other nested
  // cells are the parts of a report, where an empty list of errors leaves no row at all.
  function isColumn([, at]: [string, number]): boolean {
    const first = json.bytes[at] === OPEN_LIST ? json.firstMember(at) : 0;
    return first > 0 && !isNested(json, first) && (isHeader !== undefined || isNumber(valueText(json, first)));
  }
  const isShell = (!isFlat || nested.length === 0) && !(nested.length > 1 && entriesOf(json, root).some(isColumn));
  const names = isShell && sought === "quantiles" ? source.names.filter((name) => !isExtreme(name)) : source.names;
  if (!fits(names)) return fitOf(isShell ? "none" : isLong() ? "right" : "possible");
  // A reader of bins takes any header with a count, as nearly every report has.
  const isDoubtful =
    sought === "bins" ? isShell : sought === "quantiles" && shape === "index" && areUnlikeRows(json, root, fits);
  return fitOf(isDoubtful ? "possible" : "right");
}
