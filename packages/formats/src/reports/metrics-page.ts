import { showValue } from "@q/base";
import { counted, DataError } from "@q/base/internal";
import type { ReadOptions, Source } from "../table/source";
import type { LineBuffer } from "../text/line-buffer";
import { eachLine } from "./each-line";
import { metricsSource } from "./metrics-source";
import { refuseHeader } from "./rows-source";
import { metricNumber, Samples } from "./samples";

// Prometheus' exposition format 0.0.4 and OpenMetrics 1.0: name{label="value",…} value timestamp # exemplar

const FORMAT = "Prometheus' text format";
const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
const NAME = /(?:[A-Za-z_:][\w:.]*)?/y;
const OPENING = /[ \t]*\{/y;
/** A label, or the name of a metric that needs quotes, with the comma after it. */
const LABEL = new RegExp(
  String.raw`[ \t]*(?:([A-Za-z_][\w.]*)|${QUOTED})[ \t]*(?:=[ \t]*${QUOTED}[ \t]*)?(?:,|(?=\}))`,
  "ys",
);
const CLOSING = /[ \t]*\}/y;
/** The value and the time. promtool prints the result of a query as "=> 3 @[1767398400.5]". */
const VALUE = /(?:(?<=\})[ \t]*|[ \t]+)(?:=> )?(\S+)(?:[ \t]+(?:@\[)?([-+]?[\d.]+(?:e[-+]?\d+)?)\]?)?(?:[ \t]+#.*)?$/iy;

/** The exposition format counts milliseconds and OpenMetrics seconds. As seconds, this would be the year 5138. */
const LEAST_MILLISECONDS = 1e11;

const unescaped = (text: string): string =>
  text.includes("\\") ? text.replace(/\\([\\"n])/g, (_, char) => (char === "n" ? "\n" : char)) : text;

/** Adds the sample on a line. Returns false if the line is none. */
function addSample(samples: Samples, text: string, line: number): boolean {
  let at = 0;
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }
  let metric = take(NAME)?.[0] ?? "";
  const labels: string[] = [];
  if (take(OPENING)) {
    for (let label = take(LABEL); label; label = take(LABEL)) {
      const [, bare, quoted, value] = label;
      if (value !== undefined) labels.push(bare ?? unescaped(quoted), unescaped(value));
      else if (quoted !== undefined && metric === "") metric = unescaped(quoted);
      else return false;
    }
    if (!take(CLOSING)) return false;
  }
  const [, written = "", stamp] = take(VALUE) ?? [];
  const value = metricNumber(written);
  if (value === undefined) return false;
  const time = Number(stamp);
  samples.add(metric, labels, value, Math.abs(time) < LEAST_MILLISECONDS ? time * 1000 : time, line);
  return true;
}

/** Reads a page of metrics. */
export async function pageSource(name: string, buffer: LineBuffer, options: ReadOptions): Promise<Source> {
  refuseHeader(name, FORMAT, options);
  const samples = new Samples();
  let [hasBegun, titles] = [false, 0];
  await eachLine(name, buffer, (text, line) => {
    // grep sets off its groups of lines with "--".
    if (text[0] === "#" || text === "--") return;
    if (addSample(samples, text, line)) hasBegun = true;
    else if (!hasBegun && !/[{}]/.test(text)) titles++;
    else
      throw new DataError(
        `${name}, line ${line}: ${showValue(text)} is no sample like name{label="value"} 1.5; mend or remove the line.`,
      );
  });
  if (titles > 0) options.report.warn(`${name}: skipped ${counted(titles, "line")} above the metrics.`);
  return metricsSource(name, { format: FORMAT, unit: "line" }, samples, options);
}
