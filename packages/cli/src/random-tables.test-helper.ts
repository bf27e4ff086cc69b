// Random tables in every layout of every command. Each is its command, its header and its rows.
import fc from "fast-check";

const whole = fc.integer({ min: 1, max: 400 });

/** For each group, its label and seven different whole numbers. */
export const groups = fc.uniqueArray(
  fc.record({
    label: fc.constantFrom("north", "a, b", 'the "x"', "Zürich", "it's", "2027-01-03"),
    counts: fc.uniqueArray(whole, { minLength: 7, maxLength: 7 }),
  }),
  { minLength: 1, maxLength: 3, selector: ({ label }) => label },
);

const sum = (counts) => counts.reduce((total, count) => total + count, 0);
const running = (counts) => counts.map((_, i) => sum(counts.slice(0, i + 1)));
const cdf = (counts) => running(counts).map((part) => part / sum(counts));

/** A row for each number of each group. `cells` takes the number's position and all of the group's numbers. */
const down = (command, names, cells) => (all) => ({
  command,
  header: ["site", ...names],
  rows: all.flatMap(({ label, counts }) => counts.map((_, i) => [label, ...cells(i, counts)])),
});

/** Some rows for each group, made from its numbers. */
const byGroup = (command, names, rowsOf) => (all) => ({
  command,
  header: ["site", ...names],
  rows: all.flatMap(({ label, counts }) => rowsOf(counts).map((cells) => [label, ...cells])),
});

const bins = (names, cells, flags = "") => down(`histogram ${flags}`, names, cells);
const band = (i) => `${10 * i}-${10 * i + 9}`;
const le = (i) => (i === 6 ? "+Inf" : 2 ** i / 4);

export const HISTOGRAMS = {
  "both edges": bins(["lo", "hi", "n"], (i, counts) => [i * i, (i + 1) ** 2, counts[i]]),
  bands: bins(["age", "people"], (i, counts) => [i === 6 ? "60+" : band(i), counts[i]]),
  "bands by their edges": bins(["from", "to", "count"], (i, counts) => [10 * i, 10 * i + 9, counts[i]]),
  "intervals with shares": bins(["bin", "share"], (i, counts) => [`[${i},${i + 1})`, counts[i] / sum(counts)]),
  "labels beside edges": bins(["bin", "lower", "upper", "n", "pct"], (i, counts) => [
    `[${i},${i + 1})`,
    i,
    i + 1,
    counts[i],
    (100 * counts[i]) / sum(counts),
  ]),
  buckets: bins(["le", "count"], (i, counts) => [le(i), running(counts)[i]]),
  "buckets added up": bins(["le", "value"], (i, counts) => [le(i), running(counts)[i]], "--agg-over site"),
  "cumulative counts": bins(["class", "cum_freq"], (i, counts) => [band(i), running(counts)[i]]),
  "upper edges": bins(["upper", "freq"], (i, counts) => [i + 1, counts[i]], "--per-bin"),
  "lower edges": bins(["bin_start", "freq"], (i, counts) => [i + 1, counts[i]]),
  middles: bins(["mids", "counts"], (i, counts) => [i + 0.5, counts[i]]),
  densities: bins(["xmin", "xmax", "density"], (i, counts) => [
    i * i,
    (i + 1) ** 2,
    counts[i] / sum(counts) / (2 * i + 1),
  ]),
  "two series": bins(["band", "men", "women"], (i, counts) => [band(i), counts[i], counts[6 - i]], "--count men,women"),
  "bins in the header": byGroup("histogram", ["<5", "5-9", "10-19", "20+"], (counts) => [counts.slice(0, 4)]),
  "edges that are given": byGroup("histogram --count b1,b2,b3 --edges 0,1,2,4", ["b1", "b2", "b3"], (counts) => [
    counts.slice(0, 3),
  ]),
};

const curve = (names, cells, flags = "") => down(`density ${flags}`, names, cells);

export const CURVES = {
  "a density": curve(["x", "pdf"], (i, counts) => [i / 2, counts[i] / 100]),
  "a density beside its cdf": curve(["rt", "dens", "cdf"], (i, counts) => [i, counts[i] / 100, cdf(counts)[i]]),
  "a density in steps": curve(["wind", "density"], (i, counts) => [i, i < 6 ? counts[i] : 0], "--step"),
  "averaged densities": curve(["x", "pdf"], (i, counts) => [i, counts[i] / 100], "--agg-over site"),
  "a cdf": curve(["day", "cdf"], (i, counts) => [i * i, cdf(counts)[i]]),
  "a cdf in percent": curve(["score", "pct"], (i, counts) => [i, 100 * cdf(counts)[i]], "--cdf pct --out-of 100"),
  "a survival curve": curve(["time", "surv"], (i, counts) => [i + 1, 1 - cdf(counts)[i]]),
  "a Kaplan-Meier curve": curve(["timeline", "KM_estimate"], (i, counts) => [3 * i, 1 - cdf(counts)[i]]),
  survivors: curve(["age", "lx"], (i, counts) => [i, i === 0 ? 1e5 : Math.round(1e5 * (1 - cdf(counts)[i]))]),
  "chances of death": curve(["age", "qx"], (i, counts) => [5 * i, i === 6 ? 1 : counts[i] / 500]),
  hazards: curve(["week", "h"], (i, counts) => [i, counts[i] / 500], "--hazard h"),
};

const draw = (i, counts) => counts[i] / 8;

export const SAMPLES = {
  "one numeric column": down("weighted", ["wait"], (i, counts) => [draw(i, counts)]),
  "weights in groups": down("weighted --weight w --by site", ["income", "w"], (i, counts) => [
    draw(i, counts),
    i + 0.5,
  ]),
  frequencies: down("weighted --weight n --frequency", ["rooms", "n"], (i, counts) => [i * i, counts[i]]),
  "a kernel density": down("kde --value wait", ["wait", "other"], (i, counts) => [draw(i, counts), i]),
  "a survey": down("weighted --ci 0.9 --strata site --weight w", ["y", "w"], (i, counts) => [draw(i, counts), i + 1.5]),
  replicates: down(
    "weighted --ci 0.9 --weight w --replicates rw* --replicate-scale 1",
    ["y", "w", "rw1", "rw2", "rw3"],
    (i, counts) => [draw(i, counts), 10, 20 * (i % 2), 20 - 20 * (i % 2), 10 * (i % 3)],
  ),
};

const PERCENTS = [5, 25, 50, 75, 95];
const five = (counts) => running(counts.slice(0, 5)).map((value) => value / 4);
const other = (counts) => five(counts.toReversed());
const wide = (names, cells = five, flags = "") => byGroup(flags, names, (counts) => [cells(counts)]);
const long = (names, cells, flags = "") =>
  byGroup(flags, names, (counts) => PERCENTS.map((percent, k) => cells(percent, five(counts)[k], other(counts)[k])));
const intervals = (names, cells) =>
  byGroup("", names, (counts) =>
    [90, 50].flatMap((width, k) => cells(width, five(counts)[k], five(counts)[4 - k], five(counts)[2])),
  );

/** These serve `q forecast`, `q pool` and `q score`, so their commands hold only flags. */
export const FORECASTS = {
  percents: wide(PERCENTS.map((percent) => `q${percent}`)),
  fractions: wide(PERCENTS.map((percent) => `${percent / 100}`)),
  "a minimum and a maximum": wide(["Min.", "1st Qu.", "Median", "3rd Qu.", "Max."]),
  "interval ends and a mean": wide(["Lo 90", "Lo 50", "median", "Hi 50", "Hi 90", "mean"], (counts) => [
    ...five(counts),
    counts[6],
  ]),
  exceedances: wide(
    PERCENTS.map((percent) => `P${100 - percent}`),
    five,
    "--exceedance",
  ),
  "given levels": wide(["low", "high"], (counts) => five(counts).slice(0, 2), "--quantiles low=0.1,high=0.9"),
  "a model column": byGroup("", ["model", "p5", "p25", "p50", "p75", "p95"], (counts) => [
    ["A", ...five(counts)],
    ["B", ...other(counts)],
  ]),
  prefixes: wide(
    ["A", "B b"].flatMap((model) => PERCENTS.map((percent) => `${model}_q${percent}`)),
    (counts) => [...five(counts), ...other(counts)],
  ),
  "intervals in cells": wide(["50%", "90%"], (counts) => {
    const [a, b, , d, e] = five(counts);
    return [`[${b}, ${d}]50`, `[${a}, ${e}]90`];
  }),
  hub: long(["output_type", "output_type_id", "value"], (percent, value) => ["quantile", percent / 100, value]),
  draws: long(
    ["output_type", "output_type_id", "value"],
    (percent, value) => ["sample", percent, value],
    "--output-type sample",
  ),
  "the COVID-19 hub": byGroup("", ["type", "quantile", "value"], (counts) => [
    ["point", "NA", counts[0]],
    ...PERCENTS.map((percent, k) => ["quantile", percent / 100, five(counts)[k]]),
  ]),
  "long, in percents": long(["percentile", "value"], (percent, value) => [percent, value]),
  "long, with names": long(["stat", "forecast"], (percent, value) => [
    percent === 50 ? "median" : `p${percent}`,
    value,
  ]),
  "levels down the rows": long(["statistic", "A", "B"], (percent, a, b) => [`${percent}%`, a, b]),
  "widths down the rows": intervals(["median", ".lower", ".upper", ".width"], (width, lower, upper, median) => [
    [median, lower, upper, width / 100],
  ]),
  "alphas down the rows": intervals(["lower", "upper", "alpha"], (width, lower, upper) => [
    [lower, upper, (100 - width) / 100],
  ]),
  "ends down the rows": intervals(["range", "boundary", "prediction"], (width, lower, upper) => [
    [width, "lower", lower],
    [width, "upper", upper],
  ]),
  "a summary table": ([{ counts }]) => ({
    command: "",
    header: ["", "A", "B"],
    rows: [
      ["count", 9, 9],
      ["mean", 3, 4],
      ...["min", "25%", "50%", "75%", "max"].map((name, k) => [name, five(counts)[k], other(counts)[k]]),
    ],
  }),
};

export const PARAMETERS = {
  parameters: down("dist normal(mu,se) --data", ["mu", "se"], (i, counts) => [i, counts[i] / 8]),
};

/** A table as text. With semicolons, numbers have decimal commas. */
export function delimited({ header, rows }, delimiter) {
  const cell = (value) => {
    if (typeof value === "number") return String(value).replace(".", delimiter === ";" ? "," : ".");
    return /[",;]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
  };
  return [header, ...rows].map((cells) => `${cells.map(cell).join(delimiter)}\n`).join("");
}
