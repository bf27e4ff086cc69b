import { clamp, mean } from "@q/core";
import { expectClose } from "@q/testing";
import { describe, expect, test } from "vitest";
import { read, refusalOf } from "./read.test-helper";
import { readDensities } from "./read-densities";

/** Reads a table, and checks that the settings of `--explain` read it alike, with and without guessing. */
async function readAndRepeat(text, settings = {}) {
  const first = await read(text, settings);
  for (const guess of [true, false]) {
    const again = await read(text, { ...first.settings, guess });
    expect([again.medians, again.labelNames, again.settings]).toEqual([
      first.medians,
      first.labelNames,
      first.settings,
    ]);
  }
  return first;
}

const SIDE_BY_SIDE = "age,m,f / 0,0.2,0.5 / 1,0.5,0.6 / 2,1,1";

describe("life tables", () => {
  // In each, 60% are left at age 1 and 20% at age 2, or at age 5 if it is abridged.
  test.each([
    ["age,lx / 0,100000 / 1,60000 / 2,20000 / 3,0", [], 1.25],
    ["Age,l_x / 0,1 / 1,0.6 / 2,0.2", [], 1.25],
    ["AGE,QX,LX / 0,0.9,1000 / 1,0.9,600 / 2,1,200", [], 1.25],
    ["age,Lx,qx / 0,80000,0.4 / 1,40000,0.6666666666666666 / 2,9000,1", [], 1.25],
    ["Alter,nqx / <1,0.4 / 1-4,0.6666666666666666 / 5+,1", [], 2, { x: "Alter" }],
    ["age,nqx,n / <1 year,0.4,1 / 1-4 years,0.6666666666666666,4 / 5 and over,1,", [], 2],
    [
      "Year Age mx qx ax lx dx Lx Tx ex / 1900 0 0.5 0.4 0.3 100000 40000 72000 122000 1.2 / 1900 1 1 0.67 0.5 60000 40000 40000 50000 0.8 / 1900 2+ 2 1 0.5 20000 20000 10000 10000 0.5",
      ["Year"],
      1.25,
    ],
    [
      'Age (years),qx,lx,dx,Lx / 0–1,0.4000,"100,000","40,000","80,000" / 1–2,0.6667,"60,000","40,000","40,000" / 2 and over,1.0000,"20,000","20,000","9,000"',
      [],
      1.25,
    ],
    [
      "Year,x,q(x),l(x),L(x),D(x),12a(x) / 1900,0,0.4,100000,8,9,5 / 1900,1,0.67,60000,4,5,5 / 1900,2,1,20000,1,2,3",
      ["Year"],
      1.25,
    ],
    [
      "Time,Sex,AgeGrp,AgeGrpStart,AgeGrpSpan,px,lx,Sx,OpenInterval / 1950,Male,0,0,1,0.6,100000,0.5,FALSE / 1950,Male,1-4,1,4,0.3,60000,0.2,FALSE / 1950,Male,5+,5,-1,0,20000,0,TRUE",
      ["Time", "Sex"],
      2,
    ],
    [
      'Age (x),Age interval (n),"Probability of surviving p(x,n)",Number of survivors l(x) / 0,1,0.6,100 000 / 1,4,0.3,60 000 / 5,5,0,20 000',
      [],
      2,
    ],
  ])("%s is read with no flag", async (text, labelNames, median, settings = {}) => {
    const outcome = await readAndRepeat(text, settings);
    expect([outcome.labelNames, outcome.warnings]).toEqual([labelNames, []]);
    expectClose(outcome.medians, [median]);
  });

  test("each group has its own radix, and a label may have the name of a function of age", async () => {
    const text = "cause_of_death,age,lx / 1,0,1000 / 2,0,100000 / 1,4,0 / 2,4,50000";
    expect(await readAndRepeat(text)).toMatchObject({ labelNames: ["cause_of_death"], medians: [2, 4] });
  });

  test("a table that starts late says what it is conditional on", async () => {
    const text = "age,lx / 65,80000 / 75,60000 / 85,20000";
    expect(await readAndRepeat(text)).toMatchObject({
      medians: [80],
      warnings: [expect.stringMatching(/conditional.*--out-of.*age 65/)],
    });
    expect(await read(text, { outOf: 100_000 })).toMatchObject({ medians: [77.5], warnings: [] });
    expect((await read("age,qx / 65,0.5 / 66,1")).warnings).toEqual([expect.stringMatching(/conditional.*age 65/)]);
    expect((await read("age,lx / 65,0.8 / 75,0.6 / 85,0.2", { survival: "lx" })).medians).toEqual([77.5]);
  });

  test("ages may be in words, and columns that share a name are offered by their position", async () => {
    const text = "Alter;Lebende [l(x)];Lebende [l(x)] / 0 Jahre;1000;1000 / 1 Jahr;600;700 / 2 Jahre und älter;200;300";
    expect(await refusalOf(text)).toMatch(/--survival .*"column2" \(Lebende \[l\(x\)\]\) or "column3"/);
    expect(await refusalOf(text, { guess: false, delimiter: ";" })).toMatch(/one of "Alter", "column2" /);
    expect((await readAndRepeat(text, { survival: "column2" })).medians).toEqual([1.25]);
    expect((await readAndRepeat("onset,cdf / 60 years,0 / 65 years,0.4 / 70 years,0.8")).medians).toEqual([66.25]);
  });

  test("survivors by band are read under any name", async () => {
    const text = "Age Group,Male,Female / <1 year,1000,1000 / 1-4 years,600,700 / 5+ years,200,350";
    expect(await refusalOf(text)).toMatch(/--survival .* "Male" \(with --out-of 1000\) or "Female"/);
    expect((await readAndRepeat(text, { survival: "Male", outOf: 1000 })).medians).toEqual([2]);
  });

  test.each([
    "time,lx / 0,5 / 1,300 / 2,100",
    "age,Lx / 0,99500 / 1,60000 / 2,100",
    "qx,intensity / 0.1,5 / 0.2,300 / 0.3,100",
    "time,qx,qy / 0,0.1,0.2 / 1,0.2,0.1 / 2,0.15,0.3",
    "age,male_lx,female_lx / 0,1000,1000 / 1,600,700 / 2,0,0",
    "age,qx,lx,age,qx,lx / 0,0.4,1000,0,0.3,1000 / 1,1,600,1,1,700",
  ])("%s is not taken for one", async (text) => {
    expect(await refusalOf(text)).toMatch(/the curve/);
  });
});

describe("steps", () => {
  // From R's survival 3.5.3: summary(survfit(Surv(time, event) ~ arm), censored = TRUE).
  const ROWS = `2,11,1,0.909090909090909,a / 3,10,1,0.818181818181818,a / 5,8,1,0.715909090909091,a / 7,7,0,0.715909090909091,a / 8,6,2,0.477272727272727,a / 11,4,1,0.357954545454545,a / 13,3,0,0.357954545454545,a / 17,2,1,0.178977272727273,a / 19,1,0,0.178977272727273,a / 1,7,1,0.857142857142857,b / 4,6,2,0.571428571428571,b / 6,4,0,0.571428571428571,b / 9,3,1,0.380952380952381,b / 10,2,1,0.19047619047619,b / 12,1,1,0,b`;

  test("a table of survfit has the quantiles and the restricted means that R gives", async () => {
    const text = `time,n.risk,n.event,surv,strata / ${ROWS}`.replaceAll(" / ", "\n");
    const [a, b] = await readDensities(text, { onWarning() {} });
    const levels = [0.1, 0.25, 0.5, 0.75];
    expect([[...a.distribution.quantile(levels)], [...b.distribution.quantile(levels)], a.step]).toEqual([
      [3, 5, 8, 17],
      [1, 4, 9, 10],
      true,
    ]);
    expect(a.distribution.quantile(0.9)).toBeGreaterThan(a.knownTo);
    const means = [a, b].map(({ distribution }) => mean(clamp(distribution, -Infinity, 12)));
    expectClose(means, [8.48295454545454, 7.19047619047619], 1e-12);
  });

  test.each([
    "time,n.risk,n.event,estimate,strata",
    "Time,num at risk,num events,Surv prob,arm",
    "time,begin,fail,survivor,arm",
    "t,n,d,S,arm",
  ])("the counts under %s prove steps, also beside rounded levels", async (header) => {
    const rounded = ROWS.replace(/0\.\d+/g, (level) => Number(level).toFixed(3));
    for (const rows of [ROWS, rounded])
      expect(await readAndRepeat(`${header} / ${rows}`)).toMatchObject({ medians: [8, 9], settings: { step: true } });
  });

  test.each([
    ["timeline,KM_estimate / 0,1 / 3,0.75 / 10,0.25 / 20,0", 10],
    ["t,_CENSOR_,SURVIVAL,SDF_LCL / 0,.,1,1 / 1,0,0.75,0.1 / 1,1,0.75,. / 3,0,0.375,0.1", 3],
    ["days,Survival,Failure,Failed,Left / 0,1,0,0,4 / 1,0.75,0.25,1,3 / 3,0.25,0.75,3,1", 3],
    ["x,ecdf / 1,0.2 / 3,0.4 / 3,0.6 / 7,0.8 / 9,1", 3],
    ["k,pmf,cdf / 0,0.2,0.2 / 1,0.5,0.7 / 2,0.3,1", 1],
  ])("%s is steps", async (text, median) => {
    expect((await readAndRepeat(text)).medians).toEqual([median]);
  });

  test("guessed steps can be overruled, and counts that prove nothing warn", async () => {
    const lifelines = "timeline,KM_estimate / 0,1 / 3,0.75 / 10,0.25 / 20,0";
    expect((await readAndRepeat(lifelines, { step: false })).medians).toEqual([6.5]);
    const actuarial = "time,n.risk,n.event,surv / 0,4,1,1 / 3,3,2,0.75 / 6,1,1,0.25";
    expect(await read(actuarial)).toMatchObject({ medians: [4.5], warnings: [expect.stringContaining("--step")] });
    expect((await read(actuarial, { step: false })).warnings).toEqual([]);
  });

  // The levels of R's survfit for the times below, of which 4, 11, 19 and 30 are censored.
  const TIMES = [1, 3, 4, 8, 9, 11, 16, 18, 19, 25, 27, 30];
  const LEVELS = [
    11 / 12,
    5 / 6,
    5 / 6,
    20 / 27,
    35 / 54,
    35 / 54,
    175 / 324,
    35 / 81,
    35 / 81,
    70 / 243,
    35 / 243,
    35 / 243,
  ];
  const tableOf = (header, x, y) => [header, ...x.map((at, i) => `${at},${y[i]}`)].join(" / ");

  test.each([
    ["time,survival", (p) => p],
    ["time,survival", (p) => p.toFixed(6)],
    ["time,survival", Math.fround],
    ["x,cdf", (p) => 1 - p],
  ])("the levels alone prove steps under %s", async (header, print) => {
    const text = tableOf(header, TIMES, LEVELS.map(print));
    expect(await readAndRepeat(text)).toMatchObject({ medians: [18], warnings: [] });
    expectClose((await read(text, { step: false })).medians, [16 + 26 / 35], 1e-5);
  });

  const GRID = [...TIMES.keys()];
  const DENSE = Array.from({ length: 90 }, (_, i) => (i + 1) ** 1.1);
  test.each([
    ["a Kaplan–Meier curve on a grid", "time,surv", GRID, LEVELS, true],
    ["twelfths", "x,cdf", TIMES, GRID.map((i) => (i + 1) / 12), true],
    ["tenths up to 1", "x,cdf", TIMES.slice(0, 10), GRID.map((i) => (i + 1) / 10), true],
    ["deciles", "x,cdf", TIMES.slice(0, 11), GRID.map((i) => i / 10), false],
    ["chosen levels", "x,cdf", TIMES.slice(0, 7), [0.01, 0.1, 0.25, 0.5, 0.9, 0.999, 0.99999], false],
    ["a summed histogram", "x,cdf", GRID, GRID.map((i) => (i * i) / 121), false],
    ["a dense formula", "x,cdf", DENSE, DENSE.map((t) => ((t / 300) ** 1.1).toFixed(4)), false],
    ["a formula of fractions", "time,surv", GRID, GRID.map((t) => 1 / (1 + t)), false],
    ["a formula", "time,surv", TIMES, TIMES.map((t) => Math.exp(-t / 10)), false],
    ["halves", "time,surv", GRID, GRID.map((i) => 2 ** -i), false],
  ])("%s: the curve stays linear, and warns only if it may be steps", async (_, header, x, y, warns) => {
    const { settings, warnings } = await read(tableOf(header, x, y));
    expect([settings.step, warnings]).toEqual([false, warns ? [expect.stringMatching(/--step .*--no-step/)] : []]);
  });

  test("ties are not merged where they may be two curves", async () => {
    expect(await refusalOf("x,cdf / 1,0.1 / 1,0.2 / 2,0.7 / 2,1", { step: true })).toMatch(/has the same.*--by/);
  });

  test("where R takes the middle of a flat stretch, q takes its start", async () => {
    // quantile() gives 1.5 and 4 for the first table, and 6 for the median of the second.
    const { distribution } = await read("time,KM_estimate / 1,0.75 / 2,0.5 / 6,0.25 / 10,0");
    expect([...distribution.quantile([0, 0.25, 0.5, 0.5 + 1e-9, 1])]).toEqual([1, 1, 2, 6, 10]);
    expect((await read("time,KM_estimate / 1,0.75 / 2,0.5 / 6,0.5 / 10,0.5")).medians).toEqual([2]);
  });
});

describe("the column of the curve", () => {
  test.each([
    ["x,F / 0,0 / 2,0.5 / 9,1", 2],
    ["x,cum_prob / 0,0 / 2,0.5 / 9,1", 2],
    ["t,S / 0,1 / 3,0.5 / 9,0", 3],
    ["loss,exceedance / 10,0.9 / 30,0.5 / 90,0.01", 30],
  ])("%s has a name that its numbers agree with", async (text, median) => {
    expect((await readAndRepeat(text)).medians).toEqual([median]);
  });

  test.each([
    [SIDE_BY_SIDE, ["cdf", "hazard"]],
    ["age,M,F / 0,0.2,0.5 / 1,0.5,0.6 / 2,1,1", ["cdf", "hazard"]],
    ["x,F / 0,3 / 1,40 / 2,7", ["pdf"]],
    ["t,S / 0,0.1 / 1,0.7 / 2,0.3", ["pdf", "hazard"]],
    ["t,cumulative / 0,0.1 / 1,0.2 / 2,0.3", ["pdf", "cdf", "hazard"]],
    ["age,m / 0,6.1 / 1,0.4 / 2,350", ["hazard", "out-of"]],
    ["age,m,f / 0,0.05,0.04 / 1,0.01,0.01 / 2,0.02,0.01 / 3,0.6,0.5", ["hazard"]],
    ["age,alive / 0,1000 / 1,600 / 2,0", ["survival", "out-of"]],
    ["score,pct / 1,10 / 2,50 / 3,100", ["cdf", "hazard", "out-of"]],
    ["size,pct / 0,0 / 10,15 / 80,53 / 900,100", ["cdf", "out-of"]],
    ["0.5,0.9 / 1.5,0.6 / 2.5,0.1", ["pdf", "survival", "hazard"]],
    ["k,pmf / 0,0.2 / 1,0.5 / 2,0.3", ["value", "weight", "type"]],
    ["age,mx / 0,0.2 / 1,0.5 / 2,0.9", ["hazard"]],
    ["age,m,f,density / 0,0.2,0.5,7 / 1,0.5,0.6,7 / 2,1,1,7", ["cdf", "hazard"]],
  ])("the refusal of %s offers only %j", async (text, flags) => {
    expect([...new Set((await refusalOf(text)).match(/(?<=--)[a-z-]+/g))]).toEqual(flags);
  });

  test("one step leads from the refusal to the answer", async () => {
    expect(await readAndRepeat(SIDE_BY_SIDE, { hazard: "m" })).toMatchObject({
      medians: [1.75],
      warnings: ['t: using "age", "m", and ignoring "f".'],
    });
    expect(await read(SIDE_BY_SIDE, { hazard: "f", by: [] })).toMatchObject({ medians: [1], warnings: [] });
    expect((await readAndRepeat("0.5,0.9 / 1.5,0.5 / 2.5,0.1", { survival: "column2" })).medians).toEqual([1.5]);
  });

  test.each([
    ["age,qx / 0,0.2 / 1,0.5 / 2,1", { pdf: "qx" }, /use --hazard/],
    ["age,qx / 0,0.2 / 1,0.5 / 2,1", { cdf: "qx" }, /use --hazard/],
    ["age,lx / 0,1000 / 1,600 / 2,0", { pdf: "lx" }, /use --survival/],
    ["x,cdf / 0,0 / 1,0.5 / 2,1", { pdf: "cdf" }, /use --cdf/],
    ["age,mx / 0,0.2 / 1,0.5 / 2,0.9", { hazard: "mx" }, /death rates/],
    ["k,pmf / 0,0.2 / 1,0.5 / 2,0.3", { pdf: "pmf" }, /q weighted --value "k" --weight "pmf"/],
    ["x,density / 0,0 / 1,0.1 / 2,0.5 / 3,0.9 / 4,0.99 / 5,1", {}, /--cdf/],
    ["age,qx / 0,0.005 / 40,0.002 / 80,0.05 / 100,0.4", {}, /a row for each year/],
    ["age,qx / 0 years,0.005 / 80 years,0.3 / 81 years,0.4 / 82+,1", {}, /a row for each year/],
    ["years,surv / 0-1,0.8 / 1-2,0.4", { x: "years" }, /start of its band/],
    ["g,x,pdf / Nord,0,1 / Nord,1,1 / NORD,0,1 / NORD,1,1", {}, /"Nord" and "NORD"/],
  ])("%s with %j warns", async (text, settings, warning) => {
    expect((await read(text, settings)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("a constant column of any name changes nothing", async () => {
    const tables = [
      ["age,qx / 0,0.2 / 1,0.5 / 2,1", 1.75],
      ["age,lx / 0,1000 / 1,600 / 2,200", 1.25],
      ["z,cdf / 0,0 / 3,0.5 / 4,1", 3],
      ["z,pdf / 0,0 / 3,1 / 6,0", 3],
      ["months,KM_estimate / 0,1 / 3,0.75 / 10,0.25", 10],
    ];
    const names = "x rt time age year n total number dens density cdf surv lx qx F pmf events".split(" ");
    for (const [text, median] of tables) {
      const [header, ...rows] = text.split(" / ");
      for (const name of names.filter((other) => !header.split(",").includes(other))) {
        for (const value of [0, 1, 0.25, 2020]) {
          const widened = [`${name},${header}`, ...rows.map((row) => `${value},${row}`)].join(" / ");
          expect([widened, (await read(widened)).medians]).toEqual([widened, [median]]);
        }
      }
    }
  });
});

describe("x and the groups", () => {
  test("row numbers are not x while another column could be", async () => {
    expect((await readAndRepeat("X,time,surv / 1,2,0.9 / 2,5,0.5 / 3,9,0")).medians).toEqual([5]);
    expect((await readAndRepeat("id,z,cdf / 1,2,0 / 2,5,0.5 / 3,9,1")).medians).toEqual([5]);
    expect(await refusalOf("X,z,pdf / 1,2,0.9 / 2,5,0.4 / 3,9,0")).toMatch(/--x, one of "X", "z"/);
  });

  test("a long table may start with one x, but not keep it", async () => {
    const rows = (x, y) => Array.from({ length: 150 }, (_, id) => `${x},${id},${y}`).join(" / ");
    expect((await read(`x,id,cdf / ${rows(0, 0)} / ${rows(4, 1)}`)).medians).toEqual(Array(150).fill(2));
    expect(await refusalOf(`x,t,pdf / ${rows(5, 1)}`)).toMatch(/"x" is 5 .*--x/);
  });

  test("a second curve that starts flat is not taken for a label", async () => {
    const rows = Array.from({ length: 201 }, (_, x) => `${x},${x / 200},${Math.max(x - 190, 0) / 10}`);
    const text = `x,a,b / ${rows.join(" / ")}`;
    expect(await refusalOf(text, { cdf: "a" })).toMatch(/"b" would tear.*--ignore.*--by/);
    expect((await read(text, { cdf: "a", by: [] })).medians).toEqual([100]);
  });

  test.each([
    ["year,age,m,f / 1,0,0.5,0.1 / 1,1,1,0.4 / 2,0,0.5,0.1 / 2,1,1,0.4", { hazard: "m" }, ["year"]],
    ["x,dose,cdf / 0,0.5,0 / 0,1.5,0 / 1,0.5,1 / 1,1.5,1", {}, ["dose"]],
    ["id,x,pdf / 1,0,9 / 1,2,9 / 2,6,1 / 2,7,1", {}, ["id"]],
    ["time,arm,surv / 1,0,0.9 / 2,1,0.8 / 3,0,0.7 / 4,1,0.5", {}, ["arm"]],
    ["id,x,cdf / 1,0,0 / 1,2,0.3 / 1,4,0.6 / 1,6,0.9 / 2,1,0.1 / 2,3,0.4 / 2,5,0.7 / 2,5.5,0.8", {}, ["id"]],
    ["id,x,cdf / 1,0,0 / 2,1,0.1 / 1,2,0.3 / 2,3,0.4 / 1,4,0.6 / 2,5,0.7 / 1,6,0.9 / 2,7,1", {}, ["id"]],
    ["x,count,cdf / 1,1,0.125 / 2,2,0.375 / 3,1,0.5 / 4,4,1", {}, []],
    ["x,count,cdf / 1,1,0.1 / 2,1,0.2 / 3,2,0.3 / 4,1,0.4 / 5,2,0.6 / 6,1,0.7 / 7,1,0.9 / 8,2,1", {}, []],
    ["x,count,density / 1,1,0.1 / 2,3,0.3 / 3,4,0.4 / 4,1,0.1 / 5,1,0.1", {}, []],
    ["a,b,x,pdf / u,v,0,1 / u,v,1,1", { by: ["b"] }, ["b"]],
    ["a,b,x,pdf / u,v,0,1 / u,v,1,1", { aggOver: ["b"] }, ["a"]],
  ])("%s with %j is grouped by %j", async (text, settings, labelNames) => {
    expect((await readAndRepeat(text, settings)).labelNames).toEqual(labelNames);
  });
});

test("a label that cuts one curve into pieces gives a warning that leads to the whole", async () => {
  const text = "x,cdf,study / 0,0,a / 2,0.4,a / 4,0.7,b / 8,1,b";
  expect((await read(text)).warnings).toEqual([expect.stringMatching(/"study".*pieces of one curve.*--ignore.*--by/)]);
  expect(await read(text, { ignore: ["study"] })).toMatchObject({ labelNames: [], warnings: [] });
  expect((await read(text, { by: ["study"] })).warnings).toEqual([]);
  expect((await read("x,cdf,study / 0,0,a / 2,1,a / 4,0,b / 8,1,b")).warnings).toEqual([]);
});

test.each([
  ["50%,90\n75%,160\n100%,1200", '"column1"'],
  ["percentile,ms\n50,90\n75,160\n100,1200", '"percentile" (with --out-of 100)'],
])("in the list of quantiles %j, only the levels are offered as the curve", async (text, levels) => {
  const message = await refusalOf(text);
  expect(message).toContain(`name it with --cdf. --cdf is the share at or below x, which may be ${levels}.`);
});
