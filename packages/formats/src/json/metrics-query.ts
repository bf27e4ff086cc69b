import { showValue } from "@q/base";
import { DataError } from "@q/base/internal";
import { metricsSource } from "../reports/metrics-source";
import { refuseHeader } from "../reports/rows-source";
import { metricNumber, Samples } from "../reports/samples";
import type { ReadOptions, Source } from "../table/source";
import { entriesOf, valueText } from "./cells";
import { type JsonBytes, OPEN_LIST, OPEN_OBJECT, QUOTE } from "./syntax";

// What Prometheus' /api/v1/query and /api/v1/query_range answer: the whole of it, its `data`, or its `result`.

const FORMAT = "JSON, the result of a Prometheus query";

/** The keys under which a series has one point, and a list of points. */
const [ONE_POINT, POINTS] = [
  ["value", "histogram"],
  ["values", "histograms"],
];

/** An answer shows one of these keys within so many bytes. That test spares other large documents a pass. */
const [TELLING_KEY, HEAD_BYTES] = [/"(resultType|errorType)"|"metric"\s*:\s*\{/, 65_536];

const fieldsOf = (json: JsonBytes, object?: number): Map<string, number> => new Map(entriesOf(json, object));
const itemsOf = (json: JsonBytes, list = 0, most = Infinity): number[] =>
  json.bytes[list] === OPEN_LIST ? json.members(list, most) : [];

function pointsOf(json: JsonBytes, series: ReadonlyMap<string, number>, most?: number): number[] {
  const lists = POINTS.flatMap((key) => itemsOf(json, series.get(key), most));
  return [...ONE_POINT.flatMap((key) => series.get(key) ?? []), ...lists];
}

/** Whether a list starts with a series: an object of labels, and points such as [1767398400, "1.5"]. */
function isResult(json: JsonBytes, list: number | undefined): boolean {
  const series = fieldsOf(json, itemsOf(json, list, 1)[0]);
  if (json.bytes[series.get("metric") ?? 0] !== OPEN_OBJECT) return false;
  const point = itemsOf(json, pointsOf(json, series, 1)[0], 3);
  return point.length === 2 && [QUOTE, OPEN_OBJECT].includes(json.bytes[point[1]]);
}

/** Adds the samples of a series, which is the `row`th of its result. */
function addSeries(json: JsonBytes, at: number, row: number, samples: Samples): void {
  const fault = (): DataError =>
    new DataError(`${json.name}, row ${row}: the series is not as Prometheus writes it; save the answer unchanged.`);
  function numberAt(position: number | undefined): number {
    const value = position && metricNumber(valueText(json, position));
    if (value === undefined) throw fault();
    return value;
  }
  const series = fieldsOf(json, at);
  const points = pointsOf(json, series);
  if (json.bytes[series.get("metric") ?? 0] !== OPEN_OBJECT || points.length === 0) throw fault();
  const all = entriesOf(json, series.get("metric")).map(([key, value]) => [key, valueText(json, value)]);
  const metric = all.find(([key]) => key === "__name__")?.[1] ?? "";
  const labels = all.filter(([key]) => key !== "__name__").flat();
  for (const point of points) {
    const [seconds, value] = itemsOf(json, point);
    const time = 1000 * numberAt(seconds);
    if (json.bytes[value] !== OPEN_OBJECT) {
      samples.add(metric, labels, numberAt(value), time, row);
      continue;
    }
    // A native histogram lists the buckets that are not empty, in their order, as [rule, lower, upper, count].
    const buckets = itemsOf(json, fieldsOf(json, value).get("buckets")).map((bucket) => itemsOf(json, bucket));
    buckets.forEach(([, from, to, count], i) => {
      let [lower, upper] = [numberAt(from), numberAt(to)];
      // As in Prometheus, the bucket around 0 ends at 0 on a side that has no other bucket.
      if (lower === -upper && upper < Infinity && buckets.length > 1)
        [lower, upper] = [i === 0 ? 0 : lower, i === buckets.length - 1 ? 0 : upper];
      samples.add(metric, labels, numberAt(count), time, row, `(${lower}, ${upper}]`.replaceAll("Infinity", "Inf"));
    });
    if (buckets.length === 0) samples.add(metric, labels, 0, time, row, "(0, 1]");
  }
}

/** Reads a document as the answer to a query; undefined if it is none. */
export function querySource(json: JsonBytes, root: number, options: ReadOptions): Source | undefined {
  const { name, bytes } = json;
  if (!TELLING_KEY.test(json.rawText(root, Math.min(root + HEAD_BYTES, bytes.length)))) return undefined;
  const answer = fieldsOf(json, root);
  const textOf = (at: number | undefined): string => (at ? valueText(json, at) : "");
  if (answer.has("errorType") && textOf(answer.get("status")) === "error")
    throw new DataError(`${name}: the query failed; Prometheus says ${JSON.stringify(textOf(answer.get("error")))}.`);
  const data = answer.has("data") ? fieldsOf(json, answer.get("data")) : answer;
  const result = json.bytes[root] === OPEN_LIST ? root : data.get("result");
  const type = result && textOf(data.get("resultType"));
  if (type === "scalar" || type === "string")
    throw new DataError(`${name}: the query gave a ${type}; ask for series, such as the buckets of a histogram.`);
  if (type !== "vector" && type !== "matrix" && !isResult(json, result)) return undefined;
  refuseHeader(name, FORMAT, options);
  json.checkEnd(json.valueEnd(root));
  for (const warning of itemsOf(json, answer.get("warnings")))
    options.report.warn(`${name}: Prometheus warns ${showValue(textOf(warning))}.`);
  const series = itemsOf(json, result);
  if (series.length === 0) throw new DataError(`${name}: the query found no series; check its names and its time.`);
  const samples = new Samples();
  for (const [i, at] of series.entries()) addSeries(json, at, i + 1, samples);
  return metricsSource(name, { format: FORMAT, unit: "row" }, samples, options);
}
