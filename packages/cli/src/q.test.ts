import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Q_BIN, scratch } from "@q/testing";
import { describe, expect, test } from "vitest";

const { q, shell, file, folder } = scratch();
const read = (name) => readFileSync(join(folder, name), "utf8");
const temporaries = (name) => readdirSync(folder).filter((entry) => entry.startsWith(`.${name}`));
/** The lines of a terminal that fills the height of a laptop. */
const SCREEN = 45;
const HOSTILE = 'id,q10,q90\n=1+1,1,2\n-1,1,2\n"<script>&""",1,2\n\u001b[2J,1,2\n';

describe.concurrent("usage", () => {
  test.each(["", "forecast", "pool", "score", "density", "histogram", "kde", "weighted", "dist", "cdf"])(
    "the help of q %s fits two screens and ends with examples that run",
    async (command) => {
      const { stdout } = await q(`${command} --help`.trim());
      expect(stdout.split("\n").length).toBeLessThan(2 * SCREEN);
      for (const example of stdout.split("Examples:\n")[1].trim().split("\n")) {
        expect(await shell(example), example).toMatchObject({
          status: 0,
          stderr: "",
          stdout: expect.stringMatching(/\d\n$/),
        });
      }
    },
  );

  test.each([
    ["forcast a.csv", "Did you mean forecast?"],
    ["dist normal(0,1) --prob 0.5", "Did you mean --probs?"],
    ["dist normal(0,1) --probs 95", "Did you mean 95%"],
    ["dist normal(0,1) --probs 0.5,", '"" is not a number'],
    ["dist normal(0,1) --probs 0:1:1e-12", "limit"],
    ["dist normal(0,1) --probs 0:1:0", "FROM:TO:STEP"],
    ["dist normal(0,1) --sample 1e12", "limit"],
    ["dist normal(0,1) --at 1 --sample 2", "give one"],
    ["dist normal(0,1) --min 2 --max 1", "below --max"],
    ["dist normal(0,1) --plot a.png", ".svg"],
    ["dist -2*poison(2)", "  -2*poison(2)\n     ^"],
  ])("q %s is bad usage", async (args, message) => {
    expect(await q(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("a formula that is no cdf is bad data, named with its x", async () => {
    expect(await q("cdf pnorm(x)/2")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/never reaches .* at x = /),
    });
  });

  test("levels may be percents and ranges", async () => {
    expect((await q("dist uniform(0,1) --probs 7%,0.1:0.4:0.1")).rows.slice(1).map(([p]) => p)).toEqual([
      "0.07",
      "0.1",
      "0.2",
      "0.3",
      "0.4",
    ]);
    expect((await q("dist -pointMass(0) --at -0.2:0.1:0.1")).stdout).toBe("x,cdf\n-0.2,0\n-0.1,0\n0,1\n0.1,1\n");
  });
});

describe.concurrent("output", () => {
  test("a table is aligned and rounded, but keeps close values apart", async () => {
    const { stdout } = await q(
      "forecast - --format table",
      "id,q10,q90\n東京,0.123456789,1234567.8\nb,1000000001.25,1000000002.5\n",
    );
    expect(stdout).toBe(
      [
        "id      p                  q",
        "東京  0.1           0.123457",
        "東京  0.9     1234568",
        "b     0.1  1000000001.25",
        "b     0.9  1000000002.5",
        "",
      ].join("\n"),
    );
    expect((await q("dist normal(0,1) --probs 0.975 --digits 3")).values).toEqual([1.96]);
  });

  test("JSON tells infinities from missing values", async () => {
    const { stdout } = await q("forecast - --probs 0 --format json", "id,q10,q90\n01,1,2\nb,,\n");
    expect(JSON.parse(stdout)).toEqual([
      { id: "01", p: 0, q: "-Infinity" },
      { id: "b", p: 0, q: null },
    ]);
  });

  test("a label that shares a result's name is kept under another", async () => {
    expect((await q("forecast - --at 1 --format json", "x,q10,q90\na,1,2\n")).stdout).toContain(
      '{"x_":"a","x":1,"cdf":0.1}',
    );
  });

  test("text from the input stays text", async () => {
    expect((await q("forecast - --probs 0.1", HOSTILE)).stdout).toContain("\n'=1+1,0.1,1\n-1,0.1,1\n");
    const { stdout, stderr } = await q("forecast - --format table --plot hostile.svg", `${HOSTILE}a,1,\u001b[1m\n`);
    expect(stdout + stderr + read("hostile.svg")).not.toContain("\u001b");
    expect(stdout).toContain("\\u001b[2J");
    expect(read("hostile.svg")).toContain("&#60;script&#62;&#38;&#34;");
  });

  test("-o replaces a file only on success", async () => {
    file("out.csv", "old");
    expect((await q("forecast - -o out.csv", "q10,q90\n1,2\n1,x\n")).status).toBe(1);
    expect([read("out.csv"), temporaries("out.csv")]).toEqual(["old", []]);
    await q("forecast - -o partial.csv", "q10,q90\n1,2\n1,x\n");
    await q("forecast - -o out.csv", "q10,q90\n1,2\n");
    expect([read("out.csv"), read("partial.csv")]).toEqual(new Array(2).fill("p,q\n0.1,1\n0.9,2\n"));
    expect((await q("dist normal(0,1) -o nowhere/out.csv")).stderr).toContain("Cannot write nowhere/out.csv");
  });

  test("an interrupted run leaves an existing file whole", async () => {
    const child = spawn(process.execPath, [Q_BIN, "forecast", "-", "-o", file("kept.csv", "old")], { cwd: folder });
    child.stdin.on("error", () => {}).write(`q10,q90\n${"1,2\n".repeat(50_000)}`);
    while (temporaries("kept.csv").length === 0) await setTimeout(20);
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect([read("kept.csv"), temporaries("kept.csv")]).toEqual(["old", []]);
  });

  test("a closed pipe ends quietly", async () => {
    expect(await shell('(q dist "normal(0,1)" --sample 200000; echo "status $?" >&2) | head -n 1')).toMatchObject({
      stdout: "x\n",
      stderr: "status 0\n",
    });
  });

  test.each(["--help", "pool --help", "--version"])("so does q %s", async (args) => {
    // The loop ends when the reader has gone.
    const line = `(while (echo) 2>/dev/null; do :; done; q ${args}; echo "status $?" >&2) | true`;
    expect((await shell(line)).stderr).toBe("status 0\n");
  });
});

describe.concurrent("plots", () => {
  const count = (svg, mark) => svg.split(mark).length - 1;

  test.each([
    ["forecast -", "q10,q90\n1,2\n"],
    ["pool -", "model,q10,q90\na,1,1\nb,2,5\n"],
    ["density -", "x,pdf\n0,0\n1,2\n"],
    ["density - --step", "time,cdf\n1,0.1\n4,0.5\n"],
    ["histogram -", "age,n\n<5,1\n5-9,3\n10-19,3\n20+,1\n"],
    ["kde -", "1\n2\n"],
    ["weighted -", Array.from({ length: 500 }, (_, i) => `${i * i}\n`).join("")],
    ["dist pointMass(3)", ""],
    ["dist gamma(0.1,1)", ""],
    ["dist poisson(1e15)", ""],
    ["cdf x^2", ""],
  ])("q %s draws both panels with the asked quantile", async (command, input) => {
    const name = `${command.replace(/\W/g, "")}.svg`;
    expect((await q(`${command} --probs 0.4 --plot ${name}`, input)).status).toBe(0);
    expect(read(name)).toMatch(/^<svg.*Cumulative probability.*(Density|Probability)/s);
    expect(read(name)).not.toMatch(/NaN|Infinity|undefined/);
    // In the legend and in each panel.
    expect(count(read(name), 'r="2.6"')).toBe(3);
  });

  test("--hdr writes and shades each interval of a region", async () => {
    const { rows } = await q("dist mixdist([normal(0,1),normal(20,1)]) --hdr 0.9 --digits 7 --plot region.svg");
    expect(rows.join(" ")).toBe("p,lower,upper 0.9,-1.644854,1.644854 0.9,18.35515,21.64485");
    expect(count(read("region.svg"), "90%: ")).toBe(2);
  });

  test("a fan is split by what tells forecasts apart, not by what follows its axis", async () => {
    const rows = ["north", "south"].flatMap((place) =>
      [1, 2, 3].map((week) => `${place},${week},2026-01-0${week},1,${week + 1}\n`),
    );
    file("weeks.csv", `place,week,date,q10,q90\n${rows.join("")}`);
    // Through a pipe, after which the plotting libraries must still load.
    expect((await shell("cat weeks.csv | q forecast - --plot fan.svg --along date")).stderr).toBe("");
    expect(read("fan.svg").match(/>(north|south|week \d)[^<]*</g)).toEqual([">north<", ">south<"]);
    expect((await q("forecast weeks.csv --plot no.svg --along day")).stderr).toContain('"place", "week", "date"');
  });
});
