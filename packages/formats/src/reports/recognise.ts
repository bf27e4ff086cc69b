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
  STARTS_AS_PAGE.test(head) || (head.includes("# TYPE ") && TYPED_SAMPLE.test(head));

/** The header of HdrHistogram's percentile report, with its first name, which vegeta writes "Value(ms)", and its separator. */
export const HDR_HEADER: RegExp =
  /^[ \t]*"?(Value(?:\(\w+\))?)"?([ \t,;])[ \t]*"?Percentile[" \t,;]+TotalCount[" \t,;]+1\/\(1-Percentile\)[" \t,;]*$/im;

/** Whether some text holds that report. */
export const isHdrReport = (head: string): boolean => head.includes("1/(1-") && HDR_HEADER.test(head);
