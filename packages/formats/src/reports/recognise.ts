// What tells the text reports from delimited text. This is loaded for every text file, and their readers only on demand.

const METRIC = String.raw`[A-Za-z_:][\w:.]*`;
const NUMBER = String.raw`[-+]?(?:[.\d]|NaN|Inf)\S*`;
const LABELS = String.raw`\{[ \t]*(?:\w+[ \t]*=[ \t]*"|"[^"\n]*"[ \t]*[=,}]).*`;

/** Comments and series without labels, and then a series with labels, whose value is set off by white space. */
const STARTS_AS_PAGE = new RegExp(
  String.raw`^(?:[ \t]*(?:#.*|${METRIC}[ \t]+${NUMBER}(?:[ \t].*)?)?\n)*[ \t]*(?:${METRIC}[ \t]*)?${LABELS}(?<=\})[ \t]*(?:=> )?[-+.\dNI]`,
);
const TYPE_LINE = /^# TYPE \S.* (counter|gauge|(gauge)?histogram|summary|untyped|unknown|info|stateset)[ \t]*$/m;

/** Whether some text starts a page in Prometheus' exposition format or in OpenMetrics. */
export const isMetricsPage = (head: string): boolean =>
  STARTS_AS_PAGE.test(head) || (head.includes("# TYPE ") && TYPE_LINE.test(head));

/** The header of HdrHistogram's percentile report, with its separator. vegeta writes "Value(ms)". */
export const HDR_HEADER: RegExp =
  /^[ \t]*"?Value(?:\(\w+\))?"?([ \t,;])[ \t]*"?Percentile[" \t,;]+TotalCount[" \t,;]+1\/\(1-Percentile\)[" \t,;]*$/im;

/** Whether some text holds that report. */
export const isHdrReport = (head: string): boolean => head.includes("1/(1-") && HDR_HEADER.test(head);
