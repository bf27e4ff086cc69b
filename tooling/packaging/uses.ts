/** A call into a package, written with `lib` for its exports, and the number that it must give. It may await. */
export type Use = readonly [call: string, expected: number];

/** A distribution of a user's own, which is 2 for certain. */
const POINT =
  "{ support: [2, 2], quantile: () => 2, cdf: () => 1, pdf: () => 0, mass: () => 1, sample: () => [] } as never";

/** One use of each public entry, which needs no other package. */
export const USES: Readonly<Record<string, Use>> = {
  "@q/base": ["lib.compensatedSum([1e16, 1, -1e16])", 1],
  "@q/special": ["lib.betaCdf(0.5, 2, 3)", 11 / 16],
  "@q/special/normal": ["lib.normalCdf(0)", 0.5],
  "@q/special/elementary": ["lib.cauchyQuantile(0.75)", 1],
  "@q/root": ["lib.cdf2quantile(0.5, (x) => (x < 7 ? 0 : 1))", 7],
  "@q/tails": ['lib.fitTails({ q10: 2, q90: 8 }, { method: "extrapolate_dtail2", L: -1, U: 3 }).right.values[0]', 11],
  "@q/interp": ["lib.fromQuantiles({ q10: 12, q50: 20, q90: 35 }).cdf(35)", 0.9],
  "@q/density": ["lib.fromCdfTable({ x: [0, 8], cdf: [0, 1] }).quantile(0.25)", 2],
  "@q/weighted": ['lib.wtdQuantile([10, 20, 30], [1, 1, 2])["75%"]', 25],
  "@q/mixdist": ["lib.mixdist([lib.uniform(0, 2), lib.uniform(6, 8)]).quantile(0.5)", 2],
  "@q/summary": [`lib.mean(${POINT})`, 2],
  "@q/score": ["lib.scoreQuantiles({ q25: 10, q50: 20, q75: 30 }, 27).aeMedian", 7],
  "@q/core": ["lib.clamp(lib.mixdist([lib.normal(0, 1), lib.fromSample([5])]), 0, 9).mass(0)", 0.25],
  "@q/table": [`(await lib.readForecasts('site,q10,q50,q90\\n"A",12,20,35'))[0].distribution.quantile(0.9)`, 35],
  "@q/formats": [`Number((await lib.readTable('site;mw\\n"A";2,5')).rows[0].mw)`, 2.5],
  "@q/hub": [`(await lib.scoreForecasts([{ path: "a.csv", data: "y,q50\\n7,4" }], { observed: "y" }))[0].wis`, 3],
  "@q/expression": ['lib.parseDistribution("3*binomial(2, 0.5)").quantile(0.5)', 3],
  "@q/plot": ['lib.plotScores([{ model: "trend", wis: 12 }]).split("</svg>").length', 2],
};

/**
 * A program on several packages, with `core`, `table`, `hub`, `expression` and `plot` for their exports. They share one QError,
 * take each other's distributions, and load the readers of the files that `Project.useCommand` has written.
 */
export const TOGETHER: string = `
const { readFileSync } = await import("node:fs");
const { ok, rejects, strictEqual, throws } = await import("node:assert");
await rejects(table.readForecasts("q10,q50,q90\\n1,two,3"), core.QError);
await rejects(hub.poolForecasts([{ path: "a.csv", data: "q10,q50,q90\\n1,two,3" }]), core.QError);
throws(() => expression.parseDistribution("normal("), core.QError);
throws(() => plot.plotDistributions("no distribution"), core.QError);
for (const file of ["wide.parquet", "wide.xlsx", "wide.json", "wide.csv.gz"]) {
  const [{ distribution }] = await table.readForecasts(readFileSync(file));
  strictEqual(core.affine(distribution, 2, 0).quantile(0.9), 70);
  ok(plot.plotDistributions(distribution).startsWith("<svg"));
  const sources = ["a", "b"].map((model) => ({ path: model + file, data: readFileSync(file) }));
  const [pool] = await hub.poolForecasts(sources, { ensemble: "median", onWarning() {} });
  strictEqual(core.fromJSON(JSON.stringify(pool.distribution)).quantile(0.9), 35);
}`;
