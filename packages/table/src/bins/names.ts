import type { Table } from "@q/formats/internal";
import { snakeCase } from "../columns";

/** Matches a name in snake case that has one of these words. */
export const anyOf = (words: string): RegExp => new RegExp(`(?:^|_)(?:${words})(?=_|$)`);

/** Names of columns of counts, by what kind of count they hold. */
export const CUMULATIVE: RegExp = anyOf("cum|cumul|cumulative|cumsum|cumfreq|cumcount|cdf|running");
export const DENSITY: RegExp = anyOf("dens|density|pdf");
export const SHARE: RegExp = anyOf(
  "%|pct|percent|percentage|share|prop|proportion|prob|probability|p|fraction|rel|relative",
);
export const COUNT: RegExp = anyOf(
  "counts?|cnt|n|freq|frequency|frequencies|number|value|weight|total|estimate|pop|population|households",
);
/** Names that say "count" and nothing else. A value, a weight or a total may be an amount. */
export const ONLY_COUNT: RegExp =
  /^(counts?|cnt|n|freq|frequency|frequencies|number|estimate|pop|population|households)$/;

/** Margins of error are known by name alone, since cells such as "±120" or "(X)" are no numbers. */
export const MARGIN: RegExp = anyOf("moe|margin_of_error");
/** Numbers that say when or where, and count nothing. */
export const KEY: RegExp = anyOf(
  "year|quarter|month|week|day|hour|date|time|timestamp|id|code|fips|geoid|zip|instance",
);
/** What is worked out from the bins or their counts. ggplot2 adds x, y, ymin, ymax, ncount and ndensity. */
export const DERIVED: RegExp = /(^|_)(moe|margin|se|width|mids?|mid_?points?)(_|$)|^(y|ymin|ymax|ncount|ndensity)$/;

/** Whether a name says that its edges or labels are the "less or equal" of cumulative buckets. */
export const isLe = (name: string): boolean => /^le(_|$|\d)/.test(snakeCase(name));

/** Whether the name of a column is of one of these kinds. */
export const isNamed = (table: Table, column: number, ...kinds: RegExp[]): boolean =>
  kinds.some((kind) => kind.test(snakeCase(table.names[column])));

/** Whether a table was made from a tool's report, so that its labels are known to be labels. */
export const isReport = ({ format }: Table): boolean =>
  /^(JSON, the (rows in a report|result of a Prometheus)|Prometheus)/.test(format);
