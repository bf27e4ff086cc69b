import { describe, expect, test } from "vitest";
import { readDensities, readForecasts, readHistograms, readSamples, readTable } from "./index";

const lines = (...texts) => `${texts.join("\n")}\n`;
const at = (p, items) => items.map(({ labels, distribution }) => ({ ...labels, q: distribution.quantile(p) }));

/** 5 values up to 1 and 5 up to 2, so that the upper quartile is 1.5. */
const BUCKETS = [
  ["1", 5],
  ["2", 10],
  ["+Inf", 10],
];
const histogram = (line) => lines(...BUCKETS.map(([le, count]) => line(le, count)));
const withLabels = (labels, name = "t") => histogram((le, n) => `${name}_bucket{${labels},le="${le}"} ${n}`);
const summary = (labels, values) =>
  lines(...[0.5, 0.9].map((level, i) => `s{${labels}quantile="${level}"} ${values[i]}`));

const PAGE = [
  lines("# HELP t Time, as in {a} \\n", "# TYPE t histogram"),
  withLabels('route="/a"'),
  lines('t_sum{route="/a"} 9', 't_count{route="/a"} 10', 't_created{route="/a"} 1.7e9', "", "# TYPE s summary"),
  summary("", [3, 8]),
  lines("s_sum 4", "s_count 2", "up 1", "# EOF"),
].join("");

describe("a page of metrics", () => {
  test("gives each reader its part", async () => {
    expect(at(0.75, await readHistograms(PAGE))).toEqual([{ metric: "t", route: "/a", q: 1.5 }]);
    expect(at(0.9, await readForecasts(PAGE))).toEqual([{ metric: "s", q: 8 }]);
    const { columns, rows } = await readTable(PAGE);
    expect(columns).toEqual(["metric", "route", "le", "quantile", "value"]);
    expect(rows.map(({ value }) => value)).toEqual([5, 10, 10, 9, 10, 1.7e9, 3, 8, 4, 2, 1]);
  });

  test("gives the same parts where the options name the columns", async () => {
    const named = { upper: "le", count: "count", by: ["metric", "route"], cumulative: true, guess: false };
    expect(at(0.75, await readHistograms(PAGE, named))).toEqual([{ metric: "t", route: "/a", q: 1.5 }]);
    expect(at(0.9, await readForecasts(PAGE, { level: "quantile", value: "value" }))).toEqual([{ metric: "s", q: 8 }]);
  });

  test.each([
    ["no labels but le", (le, n) => `t_bucket{le="${le}"} ${n}`],
    ["trailing commas and spaces", (le, n) => `  t_bucket { le = "${le}" , }\t${n}.0 `],
    ["exponents", (le, n) => `t_bucket{le="${le === "+Inf" ? le : `${le}0e-01`}"} ${n}e+00`],
    ["times that differ", (le, n) => `t_bucket{le="${le}"} ${n} ${1767398400000 + n}`],
    ["exemplars", (le, n) => `t_bucket{le="${le}"} ${n} 1767398400.5 # {id="}",le="7"} 0.6 1767398400`],
    ["a name in quotes", (le, n) => `{"t_bucket",le="${le}"} ${n}`],
    ["Windows' line ends", (le, n) => `t_bucket{le="${le}"} ${n}\r`],
    ["grep's separators", (le, n) => `t_bucket{le="${le}"} ${n}\n--`],
    ["promtool's arrows", (le, n) => `t_bucket{le="${le}"} => ${n} @[1767398400.5]`],
  ])("may have %s", async (_, line) => {
    expect(at(0.75, await readHistograms(histogram(line)))).toEqual([{ metric: "t", q: 1.5 }]);
  });

  test("keeps the text of any label", async () => {
    const page = withLabels(String.raw`a="x,le=",b="} 1 # \"\\n\ny","é.ü"="{"`);
    expect(at(0.75, await readHistograms(page))).toEqual([
      { metric: "t", a: "x,le=", b: '} 1 # "\\n\ny', "é.ü": "{", q: 1.5 },
    ]);
  });

  test("has a column for each label of any metric, in any order", async () => {
    const mixed = histogram(
      (le, n) => `u_bucket{${n === 5 ? `le="${le}",b="2",a="1"` : `a="1",le="${le}",b="2"`}} ${n}`,
    );
    expect(at(0.75, await readHistograms(withLabels('c="3"') + mixed))).toEqual([
      { metric: "t", c: "3", b: "", a: "", q: 1.5 },
      { metric: "u", c: "", b: "2", a: "1", q: 1.5 },
    ]);
  });

  test.each(["count", "value", "code", "n", "total", "weight", "le_max", "upper", "type", "time", "p", "q"])(
    "keeps a label named %s",
    async (name) => {
      const own = (items, p) => items.map(({ labels, distribution }) => [labels[name], distribution.quantile(p)]);
      const [buckets, quantiles] = [(one) => withLabels(one), (one) => summary(`${one},`, [3, 8])].map((write) =>
        ["200", "500"].map((label) => write(`${name}="${label}"`)).join(""),
      );
      expect(own(await readHistograms(buckets), 0.75)).toEqual([
        ["200", 1.5],
        ["500", 1.5],
      ]);
      expect(own(await readForecasts(quantiles), 0.9)).toEqual([
        ["200", 8],
        ["500", 8],
      ]);
    },
  );

  test("has a time where a series has several", async () => {
    const page = [0, 60].map((s) => histogram((le, n) => `t_bucket{le="${le}"} ${n} ${1767398400 + s}`)).join("");
    const times = (await readHistograms(page)).map(({ labels }) => labels.time);
    expect(times).toEqual(["2026-01-03", "2026-01-03T00:01:00Z"]);
  });

  test("has VictoriaMetrics' buckets apart from the others", async () => {
    const ranges = lines('v_bucket{vmrange="1.000e-02...2.000e-02"} 5');
    const warnings = [];
    const found = await readHistograms(ranges + PAGE, { onWarning: ({ message }) => warnings.push(message) });
    expect(found.map(({ labels }) => labels.metric)).toEqual(["t"]);
    expect(warnings).toEqual([expect.stringMatching(/skipped 1 metric \("v"\).*`bin: "vmrange"`/)]);
  });

  test("is read across chunks", async () => {
    const page = Array.from({ length: 12_000 }, (_, i) => withLabels(`host="é${i}"`)).join("");
    const found = at(0.75, await readHistograms(page));
    expect(found).toHaveLength(12_000);
    expect(found.at(-1)).toEqual({ metric: "t", host: "é11999", q: 1.5 });
  });

  test("gives one metric's values as a sample", async () => {
    const page = lines('load{host="a"} 1', 'load{host="b"} 3', "up 1");
    const [{ values }] = await readSamples(page, { where: "metric=load" });
    expect([...values]).toEqual([1, 3]);
  });

  test("does not take labels for a sample's values, or warn of them", async () => {
    const [page, warnings] = [lines('t{port="80"} 1', 't{port="443"} 3', 't{port="8080"} 2'), []];
    for (const options of [{}, { value: "column2" }]) {
      const [{ values }] = await readSamples(page, { ...options, onWarning: (warning) => warnings.push(warning) });
      expect([...values]).toEqual([1, 3, 2]);
    }
    expect(warnings).toEqual([]);
  });

  test.each([
    [readHistograms, summary("", [3, 8]), {}, /no histogram. It has quantiles \("s"\), which q forecast/],
    [readForecasts, withLabels('a="b"'), {}, /no summary. It has buckets \("t"\), which q histogram/],
    [readHistograms, lines("# TYPE up gauge", "up 1"), {}, /only series without a label le or quantile \("up"\)/],
    [readDensities, PAGE, {}, /It has buckets .* and quantiles/],
    [readSamples, PAGE, { value: "value" }, /several metrics .*`where: "metric=NAME"`/],
    [readSamples, withLabels('a="b"'), { value: "value" }, /no plain values. It has buckets/],
    [readHistograms, `${PAGE}t_bucket{le="4`, {}, /line 17: .* is no sample/],
    [readHistograms, `${PAGE}t_bucket{le="4"} many`, {}, /line 17: .* is no sample/],
  ])("is refused by %o where it lacks what is needed", async (reader, page, options, message) => {
    await expect(reader(page, options)).rejects.toThrow(message);
  });

  test.each([
    "up 1\ndown 2\n",
    "a_bucket 3\nb_bucket 4\n",
    "series,v\nup{a=1},2\n",
    "# TYPE of soil\nx y\n1 2\n",
    "# TYPE of this summary\nx y\n1 2\n",
    "# TYPE age histogram\nage,n\n1,2\n",
    'set{"red"} 3\nset{"blue"} 4\n',
    'up{job="a"} Idle,Time\n1,2\n',
    'up{job="a"} 1,x\nup{job="b"} 2,y\n',
  ])("%j is a plain table", async (text) => {
    expect((await readTable(text)).format).toMatch(/^text with/);
  });
});

describe("the answer to a query", () => {
  const vector = BUCKETS.toReversed().map(([le, n]) => ({ metric: { code: "200", le }, value: [1.5, String(n)] }));
  const answer = (result, resultType = "vector") => ({ status: "success", data: { resultType, result } });

  test.each([
    ["whole", answer(vector)],
    ["as its data", answer(vector).data],
    ["as its result", vector],
  ])("is read %s", async (_, value) => {
    expect(at(0.75, await readHistograms(JSON.stringify(value)))).toEqual([{ code: "200", q: 1.5 }]);
  });

  test("has a histogram for each time of a range", async () => {
    const matrix = BUCKETS.map(([le, n]) => ({
      metric: { __name__: "t_bucket", le },
      values: [
        [1767398400, String(n)],
        [1767398415.5, "4"],
      ],
    }));
    expect(at(0.75, await readHistograms(JSON.stringify(answer(matrix, "matrix"))))).toEqual([
      { metric: "t", time: "2026-01-03", q: 1.5 },
      { metric: "t", time: "2026-01-03T00:00:15.500Z", q: 0.75 },
    ]);
  });

  test("has summaries, with NaN for an idle one", async () => {
    const result = [
      ["a", "0.5", "3"],
      ["a", "0.9", "8"],
      ["b", "0.5", "NaN"],
      ["b", "0.9", "NaN"],
    ].map(([job, quantile, value]) => ({ metric: { job, quantile }, value: [1, value] }));
    const found = await readForecasts(JSON.stringify(answer(result)), { onWarning: () => {} });
    expect(at(0.9, found)).toEqual([{ job: "a", q: 8 }]);
  });

  test("has native histograms, whose gaps are empty", async () => {
    const buckets = [
      [3, "-2.9e-39", "2.9e-39", "2"],
      [0, "0.5", "1", "2"],
      [0, "2", "4", "4"],
    ];
    const result = [{ metric: {}, histogram: [1, { count: "8", sum: "14", buckets }] }];
    const [{ distribution }] = await readHistograms(JSON.stringify(answer(result)));
    expect([0, 0.375, 0.75].map((p) => distribution.quantile(p))).toEqual([0, 0.75, 3]);
  });

  test.each([
    [{ status: "error", errorType: "bad_data", error: "parse error" }, /the query failed.*parse error/],
    [answer([]), /found no series/],
    [answer([1, "2"], "scalar"), /gave a scalar/],
    [answer([...vector, { metric: {}, value: [1, "x"] }]), /row 4: the series is not as Prometheus writes it/],
  ])("%j is refused", async (value, message) => {
    await expect(readHistograms(JSON.stringify(value))).rejects.toThrow(message);
  });
});
