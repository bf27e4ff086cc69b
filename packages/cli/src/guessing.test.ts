import { join } from "node:path";
import { joinBytes, openRowWriter } from "@q/formats/internal";
import { scratch } from "@q/testing";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { main } from "./main";
import { CURVES, delimited, FORECASTS, groups, HISTOGRAMS, PARAMETERS, SAMPLES } from "./random-tables.test-helper";

/** What was written, by file descriptor. The command runs in this process, since thousands of runs are made. */
const written = vi.hoisted(() => ["", "", ""]);

vi.mock("./node/write-all", () => {
  function writeAll(fd, text) {
    written[fd] += text;
  }
  return { writeAll, writeIfOpen: writeAll };
});

const { folder, file, shell } = scratch();

/** Runs a command, given as words, on a table. */
async function q(words, content) {
  const path = join(folder, file("table", content));
  const at = words[0] === "dist" ? 3 : 1;
  written.fill("");
  const status = await main([
    ...words.toSpliced(at, 0, path),
    ...(words.includes("--explain") ? [] : ["--format", "csv"]),
  ]);
  return { status, stdout: written[1], stderr: written[2] };
}

const wordsOf = (line) =>
  (line.match(/(?:'[^']*'|\\'|[^\s'])+/g) ?? []).map((word) => word.replace(/\\(')|'([^']*)'/g, "$1$2"));

async function binary(format, { header, rows }) {
  const parts = [];
  const writer = await openRowWriter(format, { labels: header, numbers: [] }, (bytes) => parts.push(bytes.slice()));
  for (const cells of rows) writer.row(cells.map(String), []);
  writer.end();
  return joinBytes(parts);
}

const FORMATS = [
  (table) => delimited(table, ","),
  (table) => `Table 3\n\n${delimited(table, "\t")}`,
  (table) => `# made by a script\n${delimited(table, ";")}`,
  (table) => Buffer.from(delimited(table, ","), "latin1"),
  ({ header, rows }) => JSON.stringify([header, ...rows]),
  (table) => binary("xlsx", table),
  (table) => binary("parquet", table),
];

const withCommand = (command, extend = (table) => table) =>
  Object.entries(FORECASTS).map(([name, make]) => [
    `${name}, in q ${command.split(" ")[0]}`,
    (all) => extend({ ...make(all), command: `${command} ${make(all).command}` }),
  ]);
const withObserved = (table) => ({
  ...table,
  header: [...table.header, "seen"],
  rows: table.rows.map((cells) => [...cells, 40]),
});

/** The flags that say what to compute or how to model, and so are not among those that `--explain` prints. */
const NOT_OF_READING = /--(ci|observed) \S+/g;

describe("the flags that --explain prints give the same output with no guess", () => {
  test.each([
    ...Object.entries({ ...HISTOGRAMS, ...CURVES, ...SAMPLES, ...PARAMETERS }),
    ...withCommand("forecast"),
    ...withCommand("pool"),
    ...withCommand("score --observed seen", withObserved).filter(([name]) => !/^(a summary|draws)/.test(name)),
  ])("%s", (_, make) =>
    fc.assert(
      fc.asyncProperty(groups, async (all) => {
        const table = make(all);
        const words = wordsOf(table.command);
        const bare = [
          ...words.slice(0, words[0] === "dist" ? 3 : 1),
          ...wordsOf(table.command.match(NOT_OF_READING)?.join(" ") ?? ""),
        ];
        for (const write of FORMATS) {
          const content = await write(table);
          const guessed = await q(words, content);
          // Numbers such as 1,125 do not show their decimal mark.
          if (/--decimal/.test(guessed.stderr)) continue;
          expect(guessed.status, guessed.stderr).toBe(0);
          const told = wordsOf((await q([...words, "--explain"], content)).stdout.trimEnd().split("\n").at(-1));
          expect(told.at(-1)).toBe("--no-guess");
          for (const flags of [
            [...bare, ...told],
            [...bare, ...told.slice(0, -1)],
            [...words, ...told],
          ]) {
            const { stdout, stderr } = await q(flags, content);
            expect(stdout, `${flags.join(" ")}\n${stderr}`).toBe(guessed.stdout);
          }
        }
      }),
      { seed: 18, numRuns: 2 },
    ),
  );

  test("in a shell, whatever the columns are called", async () => {
    file("odd.csv", 'it\'s $(x),"a, ""b""",\u001b[2J,-n\n0-9,x,y,1\n10-19,x,y,3\n');
    const { stdout } = await shell(
      'eval "q histogram odd.csv --probs 0.25 $(q histogram odd.csv --explain | tail -n 1)"',
    );
    expect(stdout.split("\n")[1]).toBe("x,y,0.25,10");
  });
});

describe("with no guess and no flags, no column is recognised", () => {
  test.each([
    ["histogram", "lo,hi,n\n0,1,2\n", "--count"],
    ["density", "x,pdf\n0,0\n1,2\n", "--pdf"],
    ["weighted", "id,wait\na,1\n", "--value"],
    ["forecast", "q10,q90\n1,2\n", "--quantiles"],
  ])("q %s", async (command, content, flag) => {
    const { stdout, stderr } = await q([command, "--no-guess"], content);
    expect([stdout, stderr]).toEqual(["", expect.stringContaining(flag)]);
  });
});

const TITLES = ["Table 3", "Households by size, 2026", "Count of homes", "2026", "Unit: 1,000 people", "age,x"];
const COMMENTS = ["# n = 500", "# x,pdf", "#", '# a "note', "# 1,2,3", "## lo hi count"];
const FOOTERS = ["Source: a census", "(21 rows)", "Note: 3 sites, 2026", "# done in 1.5 s"];
const CONSTANT_NAMES = ["number", "n", "total", "count", "year", "x", "time", "value", "upper", "density", "unit"];

const clutter = fc.record({
  titles: fc.subarray(TITLES, { maxLength: 2 }),
  comments: fc.array(fc.tuple(fc.constantFrom(...COMMENTS), fc.nat(22)), { maxLength: 2 }),
  constant: fc.option(fc.tuple(fc.constantFrom(...CONSTANT_NAMES), fc.constantFrom(1, 500, 0.5, "kg"), fc.nat(4))),
  totals: fc.option(fc.constantFrom("Total", "All", "Sum"), { freq: 2 }),
  footer: fc.subarray(FOOTERS, { maxLength: 1 }),
});

function cluttered({ header, rows }, { titles, comments, constant, totals, footer }) {
  const sumOf = (k) =>
    rows.every((cells) => typeof cells[k] === "number") ? rows.reduce((sum, cells) => sum + cells[k], 0) : "";
  const all = [header, ...rows, ...(totals ? [header.map((_, k) => (k === 0 ? totals : sumOf(k)))] : [])];
  const [name, value, at] = constant && !header.includes(constant[0]) ? constant : [];
  const [top, ...body] = name ? all.map((cells, i) => cells.toSpliced(at, 0, i === 0 ? name : value)) : all;
  const lines = delimited({ header: top, rows: body }, ",").trimEnd().split("\n");
  for (const [comment, line] of comments) lines.splice(line, 0, comment);
  return `${[...titles, ...lines, ...footer].join("\n")}\n`;
}

/** A table of one group needs no label, so that its first column is one of numbers or bins. */
const withoutLoneSite = ({ command, header, rows }, all) =>
  all.length > 1 || command.includes("site")
    ? { command, header, rows }
    : { command, header: header.slice(1), rows: rows.map((cells) => cells.slice(1)) };

describe("titles, comments, a constant column and a footer leave the answer as it is, or stop q", () => {
  const quantilesIn = ({ stdout }) =>
    stdout
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").slice(-2).join());

  test.each(Object.entries({ ...HISTOGRAMS, ...CURVES, ...SAMPLES }))("%s", async (_, make) => {
    let answered = 0;
    await fc.assert(
      fc.asyncProperty(groups, clutter, async (all, added) => {
        const table = withoutLoneSite(make(all), all);
        const words = [...wordsOf(table.command), "--probs", "0.3,0.6"];
        const plain = await q(words, delimited(table, ","));
        const content = cluttered(table, added);
        const { status, stdout, stderr } = await q(words, content);
        if (status !== 0) return void expect(stderr, content).toMatch(/^error: (?!q could not finish)/m);
        answered++;
        // Where each row is a histogram, that of the totals is one more, and says so in its label.
        const isWide = table.rows.length === all.length;
        const own = isWide ? stdout.replace(new RegExp(`^(.*,)?${added.totals},.*\\n`, "gm"), "") : stdout;
        expect(quantilesIn({ stdout: own }), content + stderr).toEqual(quantilesIn(plain));
      }),
      { seed: 18, numRuns: 60 },
    );
    // Stopping every time would keep the promise too.
    expect(answered).toBeGreaterThan(5);
  });
});
