// Calls as users write them. This file is compiled by types.test.ts, and never run.
import {
  cdfToQuantiles,
  contCDF,
  type Distribution,
  type DistributionJSON,
  fromJSON,
  fromQuantiles,
  normal,
  pdfToQuantiles,
  type Quantiles,
  type QuantilesInput,
  scoreQuantiles,
  surveyQuantile,
  toJSON,
} from "@q/core";
import { fitTails, sortQuantiles } from "@q/tails";

interface Row {
  q10: number;
  q50: number;
  q90: number;
}

interface Sparse {
  readonly "2.5%": number;
  readonly q50?: number;
}

interface Point {
  p: number;
  q: number;
  site: string;
}

declare const row: Row;
declare const sparse: Sparse;
declare const points: readonly Point[];
declare const record: Record<string, number>;
declare const either: Quantiles;
declare const labelled: Row & { site: string };

fromQuantiles(row, { method: "probit" });
scoreQuantiles(row, 3);
contCDF(row);
fitTails(row);
sortQuantiles(row);
fromQuantiles(sparse);
scoreQuantiles(points, 3);
fromQuantiles(record);
fromQuantiles(either);
fromQuantiles({ q10: 1, "q97.5": 3 });
fromQuantiles({ probs: [0.1, 0.9], values: Float64Array.of(1, 3) });
fromQuantiles([{ p: 0.5, q: 3 }]);
fromQuantiles(cdfToQuantiles([0.2, 1], [1, 2]));
fromQuantiles(pdfToQuantiles({ x: [0, 1], pdf: [1, 1] }));
fromQuantiles(surveyQuantile([1, 2, 3]));
[row].map((one) => fromQuantiles(one));

// What wrapped these functions before they were generic still compiles.
const released: (quantiles: Quantiles) => Distribution = fromQuantiles;
const wrapped = (...args: Parameters<typeof fromQuantiles>): Distribution => fromQuantiles(...args);
const named: QuantilesInput<Row> = row;
released(record);
wrapped(record);
fromQuantiles(named);

// So do generic callers, and code that narrows Quantiles.
const keyed = <K extends string>(x: Record<K, number>) => [scoreQuantiles(x, 1), contCDF(x), fitTails(x)];
const bounded = <T extends { q10: number; q90: number }>(x: T) => [fromQuantiles(x), sortQuantiles(x)];
const passed = <T extends Quantiles>(x: T) => fromQuantiles(x);
const narrowed = (x: Quantiles): number => ("probs" in x ? 0 : x.q50);
keyed(record);
bounded({ q10: 1, q90: 3 });
passed(either);
narrowed(either);

// @ts-expect-error A quantile is a number.
fromQuantiles({ q10: "1", q90: "3" });
// @ts-expect-error A label is no quantile.
fromQuantiles(labelled);
// @ts-expect-error Values need their levels.
fromQuantiles([1, 2, 3]);
// @ts-expect-error So do these.
scoreQuantiles(Float64Array.of(1, 2), 3);
// @ts-expect-error A row needs its value.
fromQuantiles([{ p: 0.5 }]);
// @ts-expect-error One number is no forecast.
fromQuantiles(3);

// A distribution of a user's own needs no new member, and may have a toJSON of its own.
const { support, quantile, cdf, pdf, mass, sample } = normal(0, 1);
const own = { support, quantile, cdf, pdf, mass, sample, toJSON: () => "mine" };
const stored: DistributionJSON = toJSON(own);
fromJSON(stored).quantile(0.5).toFixed();
