// What tells the text reports from delimited text. This is loaded for every text file, and their readers only on demand.

const METRIC = String.raw`[A-Za-z_:][\w:.]*`;
/** A value, and perhaps a time and an exemplar, up to the end of the line. */
const VALUE = String.raw`[-+]?(?:\.?\d[\d.]*(?:[eE][-+]?\d+)?|NaN|Inf)(?:[ \t]+[-+@[\].\deE]+)?[ \t]*(?:#.*)?(?:\n|$)`;
/** Braces with a label, which may follow the name of a metric that needs quotes. */
const LABELS = String.raw`\{[ \t]*(?:"[^"\n]*"[ \t]*,[ \t]*)?(?:[\w.]+|"[^"\n]*")[ \t]*=[ \t]*".*\}`;
const KIND = "counter|gauge|histogram|gaugehistogram|summary|untyped|unknown|info|stateset";

/** Comments and series without labels, and then a series with labels. */
const STARTS_AS_PAGE = new RegExp(
  String.raw`^(?:[ \t]*(?:#.*|${METRIC}[ \t]+[-+.\dNI].*)?\n)*[ \t]*(?:${METRIC}[ \t]*)?${LABELS}[ \t]*(?:=> )?${VALUE}`,
);

/** A metric's type, and then a sample of that metric. */
const TYPED_SAMPLE = new RegExp(
  String.raw`^# TYPE (${METRIC}|".*") (?:${KIND})[ \t]*\n(?:#.*\n|\n)*[ \t]*(?:\{"|\1\w*(?:[ \t]*\{|[ \t]+${VALUE}))`,
  "m",
);

/** Whether some text starts a page in Prometheus' exposition format or in OpenMetrics. */
export const isMetricsPage = (head: string): boolean =>
  (head.includes("{") && STARTS_AS_PAGE.test(head)) || (head.includes("# TYPE ") && TYPED_SAMPLE.test(head));

/** The header of HdrHistogram's percentile report, with its first name, which vegeta writes "Value(ms)", and its separator. */
export const HDR_HEADER: RegExp =
  /^[ \t]*"?(Value(?:\(\w+\))?)"?([ \t,;])[ \t]*"?Percentile[" \t,;]+TotalCount[" \t,;]+1\/\(1-Percentile\)[" \t,;]*$/im;

/** Whether some text holds that report. A search is slow for a text that starts with a digit. */
export const isHdrReport = (head: string): boolean => head.includes("(1-") && HDR_HEADER.test(head);

/**
 * A bar of a histogram: its label and count as bpftrace (`[2, 4) 7 |@@ |`) and BCC (`2 -> 3 : 7 |** |`) print them, or else
 * its upper edge, any unit and its count, as hey and oha do (`0.25 ms [7] |■■`).
 */
export const BAR: RegExp =
  /^[ \t]*(?:([[(][-\d.][-\w., ]*[\])]|-?\d+(?: +-> +-?\d+)?(?= +:))(?: +:)? +(\d+) +\|[@* ]*\+?(?:\|[ \t]*)?|([\d.]+)( [a-zµ]{1,3})? +\[ *(\d+)\][ \t]*\|[■∎ ]*)$/m;

/** Whether the `lines` of a text that starts with `head` have such bars. */
export function hasBars(head: string, lines?: readonly [number, number]): boolean {
  if (!head.includes("|")) return false;
  const own = lines && head.split("\n").slice(lines[0] - 1, lines[1]);
  return BAR.test(own?.length ? own.join("\n") : head);
}
